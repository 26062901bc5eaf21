package waybill.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Date;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;

/** Repeats calls that failed for a passing reason and cannot take effect twice. */
final class Retries implements Interceptor {
  private static final long FIRST_PAUSE_MS = 500;
  private static final long LONGEST_PAUSE_MS = 8000;
  /** A node that asks for more, as at the end of a daily quota, is not waited for. */
  private static final long LONGEST_RETRY_AFTER_MS = 60_000;

  private final int retries;

  Retries(int retries) {
    this.retries = retries;
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Request request = chain.request();
    String method = request.method();
    boolean isKeyed = method.equals("POST") && request.url().encodedPath().endsWith("/transfer");
    // Skipping duplicates makes a repeat safe by itself, and the node refuses a key beside it.
    boolean skips = String.valueOf(request.header("Prefer")).contains("duplicates=skip");
    if (isKeyed && !skips && request.header("Idempotency-Key") == null) {
      request = request.newBuilder().header("Idempotency-Key", UUID.randomUUID().toString()).build();
    }
    boolean isRepeatable = isKeyed || method.equals("GET") || method.equals("HEAD");

    for (int attempt = 0; ; attempt++) {
      long pauseMs = backoffMs(attempt);
      SingleUse body = isRepeatable ? null : new SingleUse(request.body());
      try {
        Response response = chain.proceed(body == null ? request : request.newBuilder().method(method, body).build());
        // Only a 429 promises that nothing was done. A 503 can follow a commit whose outcome the node never learnt.
        boolean isPassing = response.code() == 429 || isRepeatable && Arrays.asList(408, 502, 503, 504).contains(response.code());
        pauseMs = Math.max(pauseMs, retryAfterMs(response.headers()));
        if (!isPassing || attempt >= retries || pauseMs > LONGEST_RETRY_AFTER_MS) return response;
        response.close();
      } catch (SSLHandshakeException | SSLPeerUnverifiedException error) {
        throw error;
      } catch (IOException error) {
        if (attempt >= retries || chain.call().isCanceled() || body != null && body.isBegun) throw error;
      }
      pause(pauseMs);
    }
  }

  private static long backoffMs(int attempt) {
    long mostMs = Math.min(FIRST_PAUSE_MS << Math.min(attempt, 10), LONGEST_PAUSE_MS);
    return ThreadLocalRandom.current().nextLong(mostMs / 2, mostMs);
  }

  /** A date counts from the reply's own `Date`, so that the two clocks need not agree. */
  private static long retryAfterMs(Headers headers) {
    String text = headers.get("Retry-After");
    if (text != null && text.matches("\\d{1,15}")) return Long.parseLong(text) * 1000;
    Date then = headers.getDate("Retry-After");
    Date now = headers.getDate("Date");
    return then == null ? 0 : then.getTime() - (now == null ? System.currentTimeMillis() : now.getTime());
  }

  private static void pause(long ms) throws InterruptedIOException {
    try {
      Thread.sleep(ms);
    } catch (InterruptedException error) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted before a retry");
    }
  }

  /** Left to itself, OkHttp sends any request again when a connection is lost, unless its body forbids that. */
  private static final class SingleUse extends RequestBody {
    private final RequestBody body;
    volatile boolean isBegun;

    SingleUse(RequestBody body) {
      this.body = body == null ? RequestBody.create(new byte[0], null) : body;
    }

    @Override
    public MediaType contentType() {
      return body.contentType();
    }

    @Override
    public long contentLength() throws IOException {
      return body.contentLength();
    }

    @Override
    public boolean isOneShot() {
      return true;
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      isBegun = true;
      body.writeTo(sink);
    }
  }
}
