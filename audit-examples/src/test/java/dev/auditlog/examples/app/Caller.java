package dev.auditlog.examples.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP client with fixed headers. */
record Caller(String base, Map<String, String> headers) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Caller with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Caller(base, more);
  }

  Answer get(String path) {
    return send("GET", path, BodyPublishers.noBody());
  }

  Answer delete(String path) {
    return send("DELETE", path, BodyPublishers.noBody());
  }

  Answer post(String path, Object body) {
    return send("POST", path, BodyPublishers.ofString(Answer.JSON.writeValueAsString(body)));
  }

  Answer put(String path, Object body) {
    return send("PUT", path, BodyPublishers.ofString(Answer.JSON.writeValueAsString(body)));
  }

  /** Posts a form with the CSRF token of the page that showed it. */
  Answer submit(String path, Answer page, String fields) {
    Matcher token = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"").matcher(page.body());
    assertThat(token.find()).as(page.body()).isTrue();
    return with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", path, BodyPublishers.ofString("_csrf=" + token.group(1) + fields));
  }

  /** Starts a check of a view's ledger, and waits for its result. */
  Answer checkLedger(String view, String fields) {
    Answer started = submit(view + "/ledger", get(view + "/ledger"), fields);
    Matcher running = Pattern.compile("id=\"refresh\" href=\"([^\"]+)").matcher(started.body());
    if (!running.find()) {
      return started;
    }
    Patience.until(
        "the check has ended", () -> !get(running.group(1)).body().contains("<progress"));
    return get(running.group(1));
  }

  Answer send(String method, String path, BodyPublisher body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .method(method, body)
            .timeout(Duration.ofSeconds(60))
            .header("Content-Type", "application/json")
            .header("User-Agent", "example-test/1");
    headers.forEach(request::setHeader);
    try {
      return new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
