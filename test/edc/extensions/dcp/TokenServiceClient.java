import org.eclipse.edc.iam.decentralizedclaims.spi.SecureTokenService;
import org.eclipse.edc.iam.oauth2.spi.client.Oauth2Client;
import org.eclipse.edc.iam.oauth2.spi.client.SharedSecretOauth2CredentialsRequest;
import org.eclipse.edc.runtime.metamodel.annotation.Inject;
import org.eclipse.edc.runtime.metamodel.annotation.Provider;
import org.eclipse.edc.spi.system.ServiceExtension;
import org.eclipse.edc.spi.system.ServiceExtensionContext;

/** Asks the wallet for each token. It stands in for EDC's own client, which Maven does not serve. */
public class TokenServiceClient implements ServiceExtension {
  @Inject private Oauth2Client oauth;

  @Provider
  public SecureTokenService tokenService(ServiceExtensionContext context) {
    var account = context.getConfig("rig.sts");
    return (participant, claims, scope) -> {
      var form = SharedSecretOauth2CredentialsRequest.Builder.newInstance();
      form.url(account.getString("url"));
      form.grantType("client_credentials");
      form.clientId(account.getString("id"));
      form.clientSecret(account.getString("secret"));
      form.param("audience", claims.get("aud").toString());
      if (scope != null) form.param("bearer_access_scope", scope);
      if (claims.get("token") != null) form.param("token", claims.get("token").toString());
      return oauth.requestToken(form.build());
    };
  }
}
