package dev.auditlog.it.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.process.ChildJvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.IntStream;

/** A logger that obeys lines of text. It uses only the API of 0.1.0, so any release can run it. */
public final class ScriptedNode {
  private final String url;
  private final String signingKey;
  private AuditLogger audit;

  /** The URL may also be the directory of an embedded store. */
  public ScriptedNode(String url, String signingKey) {
    this.url = url;
    this.signingKey = signingKey;
  }

  public static void main(String[] arguments) throws IOException {
    ScriptedNode node = new ScriptedNode(arguments[0], arguments[1]);
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      ChildJvm.say("answer", node.obey(line).replace('\n', '|'));
    }
  }

  public static MasterKey masterKey() {
    return MasterKey.of("one", new byte[32]);
  }

  public String obey(String line) {
    String[] words = line.split(" ", line.startsWith("verify") ? 2 : 3);
    try {
      return String.valueOf(run(words));
    } catch (RuntimeException e) {
      return e.toString();
    }
  }

  private Object run(String[] words) {
    return switch (words[0]) {
      case "jar" -> AuditLogger.class.getProtectionDomain().getCodeSource().getLocation();
      case "open" -> open(Instant.parse(words[1]));
      case "close" -> {
        audit.close();
        yield "closed";
      }
      case "log" ->
          audit
              .logAll(
                  IntStream.range(0, Integer.parseInt(words[1]))
                      .mapToObj(
                          i ->
                              audit
                                  .event("thing.done")
                                  .tenant(words[2])
                                  .actor("usr_" + i % 3, "Ada")
                                  .detail("n", i)
                                  .build())
                      .toList())
              .size();
      case "logAt" ->
          audit
              .event("thing.done")
              .tenant(words[2])
              .actor("usr_0", "Ada")
              .at(Instant.parse(words[1]))
              .log()
              .id();
      case "fill" -> fill(Integer.parseInt(words[1]), Instant.parse(words[2]));
      case "seal" -> audit.ledger().seal().toString().replace('\n', '|');
      case "purge" -> audit.admin().purge();
      case "hold" -> {
        audit.admin().placeHold(words[1], audit.query().tenant(words[1]));
        yield "held";
      }
      case "release" -> {
        audit.admin().releaseHold(words[1]);
        yield "released";
      }
      case "forget" -> audit.admin().forget(words[1], words[2]);
      case "names" ->
          audit.query().stream().filter(entry -> "Ada".equals(entry.actorName())).count();
      case "count" -> audit.query().count();
      case "verify" ->
          audit.ledger().verify(Checkpoint.parse(words[1].replace('|', '\n'))).problems();
      default -> throw new IllegalArgumentException(words[0]);
    };
  }

  /** Keeps entries for 30 days. */
  /** Logs entries over the 25 days from a time, every other one for org_0. */
  private int fill(int entries, Instant start) {
    long step = Duration.ofDays(25).toNanos() / entries;
    for (int from = 0; from < entries; from += 1000) {
      audit.logAll(
          IntStream.range(from, Math.min(entries, from + 1000))
              .mapToObj(
                  i ->
                      audit
                          .event("thing.done")
                          .tenant("org_" + i % 2)
                          .actor("usr_" + i % 500)
                          .requestId("req_" + i)
                          .detail("n", i)
                          .at(start.plusNanos(i * step))
                          .build())
              .toList());
    }
    return entries;
  }

  private String open(Instant now) {
    audit =
        AuditLogger.builder(
                url.startsWith("jdbc:")
                    ? JdbcAuditStore.connect(url)
                    : JdbcAuditStore.embedded(Path.of(url)))
            .clock(Clock.fixed(now, ZoneOffset.UTC))
            .retention(Retention.keep(Duration.ofDays(30)))
            .signWith(SigningKey.parse(signingKey))
            .encrypt(masterKey(), EncryptedField.ACTOR_NAME)
            .build();
    return "open";
  }
}
