import org.eclipse.edc.policy.context.request.spi.RequestCatalogPolicyContext;
import org.eclipse.edc.policy.context.request.spi.RequestContractNegotiationPolicyContext;
import org.eclipse.edc.policy.context.request.spi.RequestPolicyContext;
import org.eclipse.edc.policy.context.request.spi.RequestTransferProcessPolicyContext;
import org.eclipse.edc.policy.engine.spi.PolicyEngine;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;

/** Grants one scope with each DSP message that is sent, and demands it of each that arrives. */
public class MembershipScope implements ServiceExtension {
  @Inject private PolicyEngine policies;

  @Override
  public void initialize(ServiceExtensionContext context) {
    var scope = context.getConfig().getString("rig.scope");
    addTo(RequestCatalogPolicyContext.class, scope);
    addTo(RequestContractNegotiationPolicyContext.class, scope);
    addTo(RequestTransferProcessPolicyContext.class, scope);
  }

  private <C extends RequestPolicyContext> void addTo(Class<C> kind, String scope) {
    policies.registerPostValidator(kind, (policy, request) -> {
      request.requestScopeBuilder().scope(scope);
      return true;
    });
  }
}
