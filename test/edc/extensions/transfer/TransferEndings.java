import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.edc.connector.controlplane.transfer.spi.observe.TransferProcessListener;
import org.eclipse.edc.connector.controlplane.transfer.spi.observe.TransferProcessObservable;
import org.eclipse.edc.connector.controlplane.transfer.spi.types.TransferProcess;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;
import org.eclipse.edc.web.spi.WebService;

/** A provider's transfer goes on to DEPROVISIONED however it ended. This remembers which way that was. */
public class TransferEndings implements ServiceExtension {
  private final Map<String, String> endings = new ConcurrentHashMap<>();

  @Inject private TransferProcessObservable transfers;
  @Inject private WebService web;

  @Override
  public void initialize(ServiceExtensionContext context) {
    web.registerResource(new Resource());
    transfers.registerListener(new TransferProcessListener() {
      @Override
      public void completed(TransferProcess transfer) {
        endings.put(transfer.getId(), "COMPLETED");
      }

      @Override
      public void terminated(TransferProcess transfer) {
        endings.put(transfer.getId(), "TERMINATED");
      }
    });
  }

  @Path("/endings")
  public class Resource {
    @GET
    public Response read() {
      return Response.ok(endings, "application/json").build();
    }
  }
}
