import java.util.List;
import java.util.Map;
import org.eclipse.edc.identityhub.spi.authentication.ServicePrincipal;
import org.eclipse.edc.identityhub.spi.participantcontext.ParticipantContextService;
import org.eclipse.edc.identityhub.spi.participantcontext.model.KeyDescriptor;
import org.eclipse.edc.identityhub.spi.participantcontext.model.ParticipantManifest;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.EdcException;
import org.eclipse.edc.spi.system.ServiceExtension;

/** Only an administrator can make accounts, and a new wallet has none. This makes one, and prints its API key. */
public class FirstAccount implements ServiceExtension {
  @Inject private ParticipantContextService participants;

  @Override
  public void start() {
    var key = KeyDescriptor.Builder.newInstance()
        .keyId("admin-key")
        .privateKeyAlias("admin-key")
        .keyGeneratorParams(Map.of("algorithm", "EC", "curve", "secp256r1"));
    var admin = ParticipantManifest.Builder.newInstance()
        .participantContextId("admin")
        .did("did:web:127.0.0.1:admin")
        .roles(List.of(ServicePrincipal.ROLE_ADMIN))
        .active(true)
        .key(key.build());
    var account = participants.createParticipantContext(admin.build())
        .orElseThrow(failure -> new EdcException(failure.getFailureDetail()));
    System.out.println("Administrator's key: " + account.apiKey());
  }
}
