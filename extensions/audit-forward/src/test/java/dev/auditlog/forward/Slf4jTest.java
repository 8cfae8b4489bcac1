package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.awkward;
import static dev.auditlog.forward.Entries.fails;
import static dev.auditlog.forward.Entries.json;
import static dev.auditlog.forward.Entries.sealed;
import static dev.auditlog.forward.Entries.sized;
import static dev.auditlog.forward.Entries.some;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class Slf4jTest {
  @AutoClose private final CapturedLog log = new CapturedLog();

  @ParameterizedTest
  @EnumSource(names = {"JSON_LINES", "OCSF"})
  void eachEntryIsOneLineOfAscii(Format format) throws Exception {
    List<SealedEntry> entries = sealed(awkward(), sized(20_000));

    Slf4jFollower.to("audit").format(format).maxBytes(5000).build().accept(entries);

    List<String> lines = log.messages("INFO", "audit");
    assertThat(lines).hasSize(2).allMatch(line -> line.matches("[ -~]{1,5000}"));
    assertThat(json(lines.get(0))).isEqualTo(json(format.text(entries.get(0).entry())));
    assertThat(json(lines.get(1)).findValue("truncated")).hasToString("[\"details\"]");
  }

  @Test
  void deliveryWaitsWhileTheLoggerDropsInfo() {
    System.setProperty("org.slf4j.simpleLogger.log.quiet", "warn");
    List<SealedEntry> entries = some(1);

    assertThat(
            fails(
                Kind.RETRY,
                entries.get(0),
                () -> Slf4jFollower.to("quiet").build().accept(entries)))
        .hasMessageContaining("quiet drops the level INFO");
  }
}
