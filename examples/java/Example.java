import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import javax.net.ssl.KeyManager;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import waybill.client.ApiClient;
import waybill.client.api.ProviderApi;
import waybill.client.api.PublicApi;
import waybill.client.api.TransferDataApi;
import waybill.client.model.NotarisationParameters;
import waybill.client.model.Submission;
import waybill.client.model.TransferRequest;
import waybill.client.model.TransferRequestMessage;

public class Example {
  public static void main(String[] args) throws Exception {
    // A sensor proves who it is with its certificate.
    var pem = Files.readString(Path.of("sensor.crt")) + Files.readString(Path.of("sensor.key"));
    var identity = new HandshakeCertificates.Builder().heldCertificate(HeldCertificate.decode(pem)).build();
    var sensor = client(identity.keyManager());
    var measurement = new TransferRequest()
        .sensorId("boiler-7")
        .timestamp(Instant.now().toString())
        .measurementType("temperature")
        .value(71.4)
        .unit("Cel");
    var accepted = new TransferDataApi(sensor).submitTransfer(new Submission(measurement)).execute();
    System.out.println("measurement " + accepted.getTransferResponse().getTransferId());

    // A business proves who it is with a token.
    var partner = client();
    partner.setBearerToken(System.getenv("TOKEN"));
    var notary = new PublicApi(partner);
    var document = new File("document.bin");
    var parameters = new NotarisationParameters()
        .durability("2040-01-01T00:00:00Z")
        .network("urn:unregistered:waybill::local")
        .acCode("0")
        .restrictList(List.of());
    var docId = notary.notarisePublic(document, parameters).execute().getDocId();
    var copy = notary.readPublic(docId).execute().toPath();
    if (Files.mismatch(copy, document.toPath()) >= 0) throw new AssertionError("the notary returned other bytes");
    Files.delete(copy);
    System.out.println("document " + docId);

    var request = new TransferRequestMessage()
        .consumerPid("urn:uuid:" + UUID.randomUUID())
        .agreementId("first-agreement")
        .format("HttpData-PULL")
        .callbackAddress(System.getenv("CALLBACK_URL"));
    var transfer = new ProviderApi(partner).requestTransfer(request).execute();
    System.out.println("transfer " + transfer.getProviderPid() + " " + transfer.getState());
  }

  static ApiClient client(KeyManager... identity) throws Exception {
    var ca = new ByteArrayInputStream(Files.readAllBytes(Path.of("ca.crt")));
    // The CA comes last: each TLS setter reads its stream again.
    return new ApiClient().setBasePath(System.getenv("NODE_URL")).setKeyManagers(identity).setSslCaCert(ca);
  }
}
