import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.eclipse.edc.connector.dataplane.spi.Endpoint;
import org.eclipse.edc.connector.dataplane.spi.iam.DataPlaneAuthorizationService;
import org.eclipse.edc.connector.dataplane.spi.iam.PublicEndpointGeneratorService;
import org.eclipse.edc.connector.dataplane.spi.pipeline.DataSource;
import org.eclipse.edc.connector.dataplane.spi.pipeline.PipelineService;
import org.eclipse.edc.connector.dataplane.spi.pipeline.StreamResult;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;
import org.eclipse.edc.spi.types.domain.DataAddress;
import org.eclipse.edc.spi.types.domain.transfer.DataFlowStartMessage;
import org.eclipse.edc.spi.types.domain.transfer.FlowType;
import org.eclipse.edc.spi.types.domain.transfer.TransferType;
import org.eclipse.edc.web.spi.WebService;

/** EDC issues and checks pull tokens, and calls a backend as an asset's proxy settings allow, but leaves the route to each deployment. */
public class PullEndpoint implements ServiceExtension {
  @Inject private PublicEndpointGeneratorService endpoints;
  @Inject private DataPlaneAuthorizationService authorization;
  @Inject private PipelineService pipeline;
  @Inject private WebService web;

  @Override
  public void initialize(ServiceExtensionContext context) {
    var url = context.getConfig().getString("rig.pull.url");
    endpoints.addGeneratorFunction("HttpData", source -> Endpoint.url(url));
    web.registerResource(new Resource());
  }

  @Path("/pull{rest:.*}")
  public class Resource {
    @GET
    public Response get(@Context ContainerRequestContext request, @PathParam("rest") String rest) {
      return pull(request, rest, new HashMap<>());
    }

    @POST
    public Response post(@Context ContainerRequestContext request, @PathParam("rest") String rest, String body) {
      return pull(request, rest, new HashMap<>(Map.of("body", body, "mediaType", request.getMediaType().toString())));
    }
  }

  /** The header goes to EDC as it came, as in Tractus-X, so a token after "Bearer " is refused. */
  private Response pull(ContainerRequestContext request, String rest, Map<String, String> call) {
    var token = request.getHeaderString("Authorization");
    if (token == null) return Response.status(401).build();
    var source = authorization.authorize(token, Map.of());
    if (source.failed()) return Response.status(403).type("text/plain").entity(source.getFailureDetail()).build();

    var query = request.getUriInfo().getRequestUri().getRawQuery();
    call.putAll(Map.of("method", request.getMethod(), "pathSegments", rest.replaceFirst("^/", "")));
    if (query != null) call.put("queryParams", query);
    var flow = DataFlowStartMessage.Builder.newInstance()
        .processId(UUID.randomUUID().toString())
        .transferType(new TransferType("HttpData", FlowType.PULL))
        .sourceDataAddress(source.getContent())
        .destinationDataAddress(DataAddress.Builder.newInstance().type("Reply").build())
        .properties(call)
        .build();
    var reply = pipeline.transfer(flow, data -> CompletableFuture.completedFuture(read(data))).join();
    if (reply.failed()) return Response.serverError().type("text/plain").entity(reply.getFailureDetail()).build();
    return Response.ok(reply.getContent(), "application/octet-stream").build();
  }

  private static StreamResult<Object> read(DataSource data) {
    var parts = data.openPartStream();
    if (parts.failed()) return StreamResult.error(parts.getFailureDetail());
    try (var content = parts.getContent().findFirst().orElseThrow().openStream()) {
      return StreamResult.success(content.readAllBytes());
    } catch (IOException error) {
      return StreamResult.error(error.getMessage());
    }
  }
}
