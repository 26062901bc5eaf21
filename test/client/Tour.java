import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import waybill.client.ApiClient;
import waybill.client.api.*;
import waybill.client.model.*;

/** What the example leaves out, and a generator is likely to get wrong: unions, PATCH and replies that are not JSON. */
public class Tour {
  public static void main(String[] args) throws Exception {
    var ca = new ByteArrayInputStream(Files.readAllBytes(Path.of("ca.crt")));
    var client = new ApiClient().setBasePath(System.getenv("NODE_URL")).setSslCaCert(ca);
    client.setBearerToken(System.getenv("ALL_SCOPES_TOKEN"));

    var measurements = new TransferDataApi(client);
    var pack = List.of(new SenmlRecord().n("tank/level").u("m").v(1.5), new SenmlRecord().n("tank/level").u("m").v(2.5));
    var second = measurements.submitTransfer(new Submission(pack)).execute().getListTransferResponse().get(1);
    assert measurements.getTransferRecord(second.getTransferId()).execute().getValue() == 2.5;

    var agreements = new AgreementsApi(client);
    var dataset = new MeasurementsDataset().kind(MeasurementsDataset.KindEnum.MEASUREMENTS).sensorId("tank");
    var terms = new NewAgreement().id("tour").consumerId("partner").formats(List.of("HttpData-PULL"));
    agreements.createAgreement(terms.dataset(new Dataset(dataset))).execute();
    var changed = agreements.changeAgreement("tour", new AgreementChange().start(Start.MANUAL)).execute();
    assert changed.getDataset().getMeasurementsDataset().equals(dataset);
    assert changed.getFormats().equals(terms.getFormats());

    var transfers = new TransfersApi(client);
    var id = transfers.listTransfers().state(TransferState.REQUESTED).execute().getItems().get(0).getId();
    var history = transfers.terminateTransfer(id).move(new Move().reason(new MoveReason("Done"))).execute().getHistory();
    assert history.get(history.size() - 1).getReason().equals(List.of("Done"));

    var notary = new PublicApi(client);
    var docId = notary.searchPublic().execute().get(0);
    new NotaryApi(client).publishGazette().execute();
    var proof = notary.provePublic(docId).execute().toPath();
    assert Files.readString(proof, StandardCharsets.ISO_8859_1).contains(docId);
    Files.delete(proof);
    assert new GazetteApi(client).getNotaryKey().execute().startsWith("-----BEGIN PGP PUBLIC KEY BLOCK-----");
  }
}
