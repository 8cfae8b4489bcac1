package dev.auditlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The viewer in the built jar, on a log that 0.1.0 wrote. */
@Tag("faults")
class ServeTest {
  private final HttpClient browser =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final Fixture fixture = new Fixture("v1", Engine.SQLITE);

  @TempDir Path directory;

  @Test
  void theViewerIsOnLoopbackAndAnswersOnlyToThePrintedToken() throws Exception {
    try (ScratchDatabase database = fixture.load();
        BuiltJar jar = new BuiltJar(directory)) {
      jar.environment.putAll(
          Map.of(
              "AUDIT_URL",
              database.url(),
              "AUDIT_MASTER_KEY",
              Fixture.MASTER_KEY,
              "AUDIT_MASTER_KEY_ID",
              "fixture"));
      BuiltJar.Running serve =
          jar.start("serve", "--tenant", "org_1", "--retention", "forever", "--json");
      serve.awaitOutput("}\n");
      URI address = URI.create(Result.parse(serve.out()).get("url").asText());

      HttpResponse<String> page = get(address);
      assertThat(page.body()).contains(Fixture.FULL_ENTRY_ACTION).doesNotContain("waiting");
      assertThat(page.headers().firstValue("Referrer-Policy").orElse(""))
          .matches("same-origin|no-referrer");
      assertThat(
              Pattern.compile("href=\"([^\"]*(?:\\.css|" + fixture.fullEntry() + ")[^\"]*)\"")
                  .matcher(page.body())
                  .results()
                  .map(link -> address.resolve(link.group(1).replace("&amp;", "&"))))
          .hasSizeGreaterThan(1)
          .allSatisfy(link -> assertThat(get(link).statusCode()).isEqualTo(200));

      for (String path :
          List.of("/", "/" + "0".repeat(32) + "/", address.getPath().substring(0, 32) + "/")) {
        HttpResponse<String> refused = get(address.resolve(path));
        assertThat(refused.statusCode()).isEqualTo(403);
        assertThat(refused.body()).doesNotContain(Fixture.FULL_ENTRY_ACTION, address.getPath());
      }
      assertThat(jar.inShell("ss -Htln 'sport = :" + address.getPort() + "'").ok().lines())
          .singleElement()
          .asString()
          .containsPattern("127\\.0\\.0\\.1]?:" + address.getPort());
      assertThat(jar.run("serve", "--port", address.getPort()).refusal())
          .contains("another --port");
      jar.environment.remove("AUDIT_MASTER_KEY");
      assertThat(jar.run("serve").refusal()).contains("--master-key-file");
      assertThat(serve.err()).isEmpty();
      assertThat(database.count("audit_entry")).isEqualTo(5);
    }
  }

  private HttpResponse<String> get(URI address) throws IOException, InterruptedException {
    return browser.send(
        HttpRequest.newBuilder(address).timeout(Patience.LIMIT).build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
