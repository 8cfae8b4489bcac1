package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.Mutations;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.internal.Require;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Mapping;
import dev.auditlog.transfer.internal.export.CsvWriter;
import dev.auditlog.transfer.internal.mapping.FileTimes;
import dev.auditlog.transfer.internal.mapping.MappingRules;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FileFuzzTest extends OnFiles {
  private static final Instant TIME = Instant.parse("2026-02-20T14:30:00.123456Z");

  @Test
  void damagedExportsGiveOnlyOurExceptions() {
    Entry entry =
        Entry.builder(EntryIds.fromSource(TIME, "t", "1"), TIME, "=a")
            .tenant("t")
            .actorName("Zoë")
            .durationMicros(5L)
            .truncated(List.of("ip"))
            .detailsJson("{\"a\":[1.5,{\"b\":\"\\n\"}]}")
            .changesJson("[{\"op\":\"replace\",\"path\":\"/a\",\"before\":1,\"after\":2}]")
            .build();
    StringBuilder csv = new StringBuilder();
    CsvWriter.header(csv);
    CsvWriter.row(entry, csv);
    String json = entry.toJson();

    Mutations.fuzz(
        1500,
        List.of(
            csv.toString().getBytes(UTF_8),
            csv.toString().getBytes(Charset.forName("UTF-16LE")),
            (json + "\n" + json).getBytes(UTF_8),
            ("[" + json + ",\n" + json + "]").getBytes(UTF_8),
            gzip(json.getBytes(UTF_8))),
        bytes -> read(bytes, DEFAULTS));
  }

  @Test
  void damagedForeignFilesGiveOnlyOurExceptions() {
    Mapping mapping =
        DEFAULTS
            .map(Field.OCCURRED_AT, "when")
            .map(Field.IP, "/data/ips/0")
            .sourceId("/data/n")
            .zone(ZoneId.of("Europe/Berlin"));

    Mutations.fuzz(
        1500,
        List.of(
            "Title\r\nwhen;action;data;details\r\n03/04/2026 2:30 PM;é;{\"ips\":[1]};[1]\r\n13/04/26;b;;x"
                .getBytes(Charset.forName("windows-1252")),
            "{\"when\":\"13.04.2026\",\"action\":1,\"details\":\"{}\",\"data\":{\"n\":2,\"ips\":[\"::1\"]}}"
                .getBytes(UTF_8)),
        bytes -> read(bytes, mapping));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-02-20T14:30:00.123+01:00",
        "20260220T143000Z",
        "Fri, 20 Feb 2026 2:30 pm",
        "20/02/26 14:30",
        "1.7715978e+12",
        "46073.604"
      })
  void damagedTimesGiveOnlyOurExceptions(String sample) {
    FileTimes times =
        new FileTimes((MappingRules) DEFAULTS.dayFirst(), Optional::empty, new HashSet<>());

    Mutations.fuzzText(2000, sample, text -> Require.notNull(times.read(text), "The time"));
  }
}
