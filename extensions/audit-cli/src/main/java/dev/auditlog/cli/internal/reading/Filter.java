package dev.auditlog.cli.internal.reading;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Converters;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Spelling;
import dev.auditlog.query.AuditQuery;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which entries a command is about. */
public final class Filter {
  private static final Pattern MISTYPED_OPTION = Pattern.compile("(?s)--.*|-[^:\\s]*");

  @Parameters(
      paramLabel = "QUERY",
      description =
          "Such as 'action:booking.* actor:usr_7 -outcome:success from:2026-02-01 refund'. \"search --help\" has the keys.")
  List<String> words = new ArrayList<>();

  @Option(names = "--tenant", paramLabel = "ID", description = "Only this tenant's entries.")
  @Nullable String tenant;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      converter = Converters.Zone.class,
      description = "The zone of days and times, such as Europe/Berlin. Default: UTC")
  ZoneId zone = ZoneId.of("UTC");

  /** Call it first. The parser hands over any option that it does not know as a word. */
  public void requireNoStrayOption() {
    for (String word : words) {
      Refusal.unless(
          !MISTYPED_OPTION.matcher(word).matches(),
          Spelling.unknownOption(word)
              + (word.startsWith("--") ? "" : " To exclude a word, write -search:WORD."));
    }
  }

  public AuditQuery on(AuditLogger audit) {
    AuditQuery all = audit.query().zone(zone);
    return (tenant == null ? all : all.tenant(tenant)).matching(String.join(" ", words));
  }

  public boolean isEmpty() {
    return tenant == null && words.stream().allMatch(String::isBlank);
  }

  public ZoneId zone() {
    return zone;
  }
}
