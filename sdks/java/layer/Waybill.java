package waybill.client;

import java.time.Duration;
import okhttp3.OkHttpClient;

/** Makes clients that have a timeout, follow no redirect, and repeat a failed call where that is safe. */
public final class Waybill {
  private Waybill() {}

  /** With a timeout of 60 seconds and 3 retries. */
  public static ApiClient client(String url) {
    return client(url, Duration.ofSeconds(60), 3);
  }

  /**
   * @param timeout how long the node may be silent: before its reply, and between two pieces of it
   * @param retries how often a call is repeated
   */
  public static ApiClient client(String url, Duration timeout, int retries) {
    if (!url.matches("(?i)https?://[^?#@]+")) {
      throw new IllegalArgumentException("url must be an http or https URL without credentials, query or fragment");
    }
    if (timeout.toMillis() <= 0) throw new IllegalArgumentException("timeout must be above 0");
    if (retries < 0) throw new IllegalArgumentException("retries must be a whole number from 0");
    ApiClient client = new ApiClient().setBasePath(url.replaceAll("/+$", ""));
    OkHttpClient http = client.getHttpClient().newBuilder()
        .connectTimeout(timeout)
        .readTimeout(timeout)
        .writeTimeout(timeout)
        .followRedirects(false)
        .addInterceptor(new Retries(retries))
        .build();
    return client.setHttpClient(http);
  }
}
