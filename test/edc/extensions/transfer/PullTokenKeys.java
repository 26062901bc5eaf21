import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.spi.EdcException;
import org.eclipse.edc.spi.security.Vault;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;

/** The vault is in memory and starts empty, but the data plane looks there for the keys of its pull tokens. */
public class PullTokenKeys implements ServiceExtension {
  @Inject private Vault vault;

  @Override
  public void initialize(ServiceExtensionContext context) {
    var aliases = context.getConfig("edc.transfer.proxy.token");
    var publicAlias = aliases.getString("verifier.publickey.alias");
    try {
      var key = new ECKeyGenerator(Curve.P_256).keyID(publicAlias).generate();
      vault.storeSecret(aliases.getString("signer.privatekey.alias"), key.toJSONString());
      vault.storeSecret(publicAlias, key.toPublicJWK().toJSONString());
    } catch (JOSEException error) {
      throw new EdcException(error);
    }
  }
}
