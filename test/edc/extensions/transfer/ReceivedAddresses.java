import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.eclipse.edc.edr.spi.store.EndpointDataReferenceStore;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;
import org.eclipse.edc.web.spi.WebService;

/** Shows the pull address that a consumer was sent. It stands in for EDC's own API, which Maven does not serve. */
public class ReceivedAddresses implements ServiceExtension {
  @Inject private EndpointDataReferenceStore store;
  @Inject private WebService web;

  @Override
  public void initialize(ServiceExtensionContext context) {
    web.registerResource(new Resource());
  }

  @Path("/addresses/{transferId}")
  public class Resource {
    @GET
    public Response read(@PathParam("transferId") String transferId) {
      var address = store.resolveByTransferProcess(transferId);
      if (address.failed()) return Response.status(404).build();
      return Response.ok(address.getContent().getProperties(), "application/json").build();
    }
  }
}
