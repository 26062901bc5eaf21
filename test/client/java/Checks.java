import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import waybill.client.*;
import waybill.client.api.*;
import waybill.client.model.*;

/** Run by scripts/check-sdks.js against the installed jar: retries, the timeout and pages. */
public class Checks {
  static final int CUT = -1, SILENT = -2;
  /** The `Idempotency-Key` of each request to the last scripted server. */
  static List<String> seen;

  /** A server that answers with these statuses in turn. */
  static ApiClient scripted(String retryAfter, int... statuses) throws Exception {
    var keys = seen = new CopyOnWriteArrayList<>();
    var server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/", exchange -> {
      exchange.getRequestBody().readAllBytes();
      keys.add(String.valueOf(exchange.getRequestHeaders().getFirst("Idempotency-Key")));
      int status = statuses[keys.size() - 1];
      if (status == SILENT) return;
      exchange.getResponseHeaders().add("Retry-After", retryAfter);
      if (status != CUT) exchange.sendResponseHeaders(status, -1);
      exchange.close();
    });
    server.start();
    var timeout = statuses[0] == SILENT ? Duration.ofMillis(200) : Duration.ofSeconds(60);
    return Waybill.client("http://127.0.0.1:" + server.getAddress().getPort(), timeout, statuses[0] == SILENT ? 0 : 3);
  }

  static ApiException failureOf(Callable<?> call) throws Exception {
    try {
      call.call();
    } catch (ApiException error) {
      return error;
    }
    throw new AssertionError("it succeeded");
  }

  static void retries() throws Exception {
    long began = System.nanoTime();
    new PartnersApi(scripted("1", 429, 204)).removePartner("a").execute();
    assert seen.size() == 2 && System.nanoTime() - began >= 1e9 : "a throttled write waits, and is repeated";

    assert failureOf(new NodeApi(scripted("3600", 429)).checkLiveness()::execute).getCode() == 429 : "an hour is too long";
    assert failureOf(new NodeApi(scripted("0", 502, 404)).checkLiveness()::execute).getCode() == 404 : "a read is repeated";

    for (int status : new int[] {CUT, 503}) {
      // On a connection that has been used, OkHttp would repeat the request by itself.
      var partners = new PartnersApi(scripted("0", 204, status, 204));
      partners.removePartner("a").execute();
      failureOf(partners.removePartner("a")::executeWithHttpInfo);
      assert seen.size() == 2 : "a write that may have arrived is not repeated";
    }

    var pack = new Submission(List.of(new SenmlRecord().n("a").v(1.0)));
    failureOf(new TransferDataApi(scripted("0", CUT, 400)).submitTransfer(pack)::execute);
    assert seen.size() == 2 && seen.get(0).equals(seen.get(1)) && !seen.get(0).equals("null") : "one key serves both";

    var silence = failureOf(new NodeApi(scripted("0", SILENT)).checkLiveness()::execute);
    assert silence.getCause() instanceof java.net.SocketTimeoutException;
  }

  static void pages() throws Exception {
    var ca = new ByteArrayInputStream(Files.readAllBytes(Path.of("ca.crt")));
    var client = Waybill.client(System.getenv("NODE_URL")).setSslCaCert(ca);
    client.setBearerToken(System.getenv("TOKEN"));

    var measurements = new TransferDataApi(client);
    var pack = List.of(new SenmlRecord().n("java").v(1.0).t(1.7e9), new SenmlRecord().n("java").v(2.0).t(1.7e9 + 1));
    measurements.submitTransfer(new Submission(pack)).execute();
    Pages.Reader<TransferRecordPage> list = cursor -> measurements.listTransferRecords().sensorId("java").limit(1).cursor(cursor).execute();
    var values = new ArrayList<Double>();
    for (var one : Pages.of(list, TransferRecordPage::getItems, TransferRecordPage::getNext)) values.add(one.getValue());
    assert values.equals(List.of(1.0, 2.0)) : values;

    var notary = new PublicApi(client);
    var terms = new NotarisationParameters()
        .durability("2090-01-01T00:00:00Z")
        .network(new NodeApi(client).describeNode().execute().getId())
        .acCode("0")
        .restrictList(List.of());
    var unseen = new ArrayList<String>();
    for (var name : List.of("Checks.java", "Example.java")) unseen.add(notary.notarisePublic(Path.of(name).toFile(), terms).execute().getDocId());
    Iterable<String> addresses = Pages.linked(cursor -> notary.searchPublic().limit(1).cursor(cursor).executeWithHttpInfo(), page -> page);
    addresses.forEach(unseen::remove);
    assert unseen.isEmpty();
  }

  public static void main(String[] args) {
    // The servers' threads would keep the process alive.
    try {
      retries();
      pages();
      System.exit(0);
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }
}
