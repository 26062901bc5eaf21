import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.eclipse.edc.connector.dataplane.spi.Endpoint;
import org.eclipse.edc.connector.dataplane.spi.iam.DataPlaneAuthorizationService;
import org.eclipse.edc.connector.dataplane.spi.iam.PublicEndpointGeneratorService;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;
import org.eclipse.edc.web.spi.WebService;

/** EDC issues and checks pull tokens, but leaves serving the data to each deployment. */
public class PullEndpoint implements ServiceExtension {
  @Inject private PublicEndpointGeneratorService endpoints;
  @Inject private DataPlaneAuthorizationService authorization;
  @Inject private WebService web;

  @Override
  public void initialize(ServiceExtensionContext context) {
    var url = context.getConfig().getString("rig.pull.url");
    endpoints.addGeneratorFunction("HttpData", source -> Endpoint.url(url));
    web.registerResource(new Resource());
  }

  @Path("/pull")
  public class Resource {
    /** The header goes to EDC as it came, as in Tractus-X, so a token after "Bearer " is refused. */
    @GET
    public Response pull(@HeaderParam("Authorization") String token) throws IOException {
      if (token == null) return Response.status(401).build();
      var source = authorization.authorize(token, Map.of());
      if (source.failed()) return Response.status(403).type("text/plain").entity(source.getFailureDetail()).build();
      var data = URI.create(source.getContent().getStringProperty("baseUrl")).toURL().openConnection();
      return Response.ok(data.getInputStream(), "application/octet-stream").build();
    }
  }
}
