package dev.auditlog.forward.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.auditlog.forward.internal.Interruption;
import dev.auditlog.forward.internal.NetworkFault;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Posts JSON in bounded time and memory, and follows no redirect. */
public final class HttpPoster implements AutoCloseable {
  private static final int MOST_BODY_BYTES = 16_384;

  private final Duration timeout;
  private final @Nullable SSLContext tls;
  private final boolean keepsCookies;

  /** Made on first use: it starts a thread, and most nodes never deliver. */
  private volatile @Nullable HttpClient client;

  public HttpPoster(Duration timeout, @Nullable SSLContext tls, boolean keepsCookies) {
    this.keepsCookies = keepsCookies;
    this.timeout = timeout;
    this.tls = tls;
  }

  Duration timeout() {
    return timeout;
  }

  /**
   * Sends a request. A response whose body is too long or too slow still counts by its status.
   *
   * @param first the entry from which delivery goes on if there is no response
   * @param forBody how long to wait for the body, once the status has come
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The failure is passed on to the head.
  HttpAnswer post(
      URI url, Map<String, String> headers, byte[] body, SealedEntry first, Duration forBody) {
    if (Thread.interrupted()) {
      throw Interruption.before(first);
    }
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .header("Content-Type", "application/json")
            .header("User-Agent", "audit-log")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::setHeader);

    long deadline = System.nanoTime() + timeout.toNanos();
    CompletableFuture<HttpResponse.ResponseInfo> head = new CompletableFuture<>();
    BodyStart start = new BodyStart();
    CompletableFuture<?> exchange =
        client()
            .sendAsync(
                request.build(),
                info -> {
                  head.complete(info);
                  return HttpResponse.BodySubscribers.fromSubscriber(start);
                });
    exchange.whenComplete((response, failure) -> fail(head, failure));
    try {
      HttpResponse.ResponseInfo info = head.get(timeout.toNanos(), NANOSECONDS);
      start.ended.await(Math.min(forBody.toNanos(), deadline - System.nanoTime()), NANOSECONDS);
      return new HttpAnswer(info.statusCode(), info.headers(), start.text.toString());
    } catch (ExecutionException | TimeoutException e) {
      throw DeliveryException.retry(first, NetworkFault.of(e).reason());
    } catch (InterruptedException e) {
      throw Interruption.before(first);
    } finally {
      if (!start.whole) {
        exchange.cancel(true); // Closes the connection.
      }
    }
  }

  private static void fail(CompletableFuture<?> head, @Nullable Throwable failure) {
    if (failure != null) {
      head.completeExceptionally(failure);
    }
  }

  private HttpClient client() {
    HttpClient made = client;
    if (made == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              // Without TLS the default asks for an upgrade, at which some servers drop the body.
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .connectTimeout(timeout);
      if (keepsCookies) {
        builder.cookieHandler(new CookieManager());
      }
      made = (tls == null ? builder : builder.sslContext(tls)).build();
      client = made;
    }
    return made;
  }

  /** Before JDK 21 a client cannot be closed, and its thread ends once it is collected. */
  @Override
  public void close() {
    HttpClient made = client;
    client = null;
    if (made instanceof AutoCloseable) {
      try {
        HttpClient.class.getMethod("shutdownNow").invoke(made);
      } catch (ReflectiveOperationException ignored) {
        // Left to the collector.
      }
    }
  }

  /** Keeps the start of a body. */
  private static final class BodyStart implements Flow.Subscriber<List<ByteBuffer>> {
    final CountDownLatch ended = new CountDownLatch(1);

    @SuppressWarnings("JdkObsolete") // Read by one thread while another may still append.
    final StringBuffer text = new StringBuffer();

    volatile boolean whole;

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      for (ByteBuffer buffer : buffers) {
        if (text.length() < MOST_BODY_BYTES) {
          text.append(ISO_8859_1.decode(buffer));
        } else {
          ended.countDown();
        }
      }
    }

    @Override
    public void onError(Throwable failure) {
      ended.countDown();
    }

    @Override
    public void onComplete() {
      whole = true;
      ended.countDown();
    }
  }
}
