import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import waybill.client.Pages;
import waybill.client.Waybill;
import waybill.client.api.DatasetsApi;
import waybill.client.model.PartnerDatasetPage;

public class Example {
  public static void main(String[] args) throws Exception {
    // Your own node, which deals with the partner's for you.
    var ca = new ByteArrayInputStream(Files.readAllBytes(Path.of("ca.crt")));
    var client = Waybill.client(System.getenv("NODE_URL")).setSslCaCert(ca);
    client.setBearerToken(System.getenv("TOKEN"));

    var api = new DatasetsApi(client);
    var datasets = Pages.of(
        cursor -> api.readPartnerCatalog(System.getenv("PARTNER_URL")).cursor(cursor).execute(),
        PartnerDatasetPage::getItems,
        PartnerDatasetPage::getNext);
    for (var dataset : datasets) {
      System.out.println(dataset.getId() + " " + String.join(" ", dataset.getOffers().get(0).getTerms()));
    }
  }
}
