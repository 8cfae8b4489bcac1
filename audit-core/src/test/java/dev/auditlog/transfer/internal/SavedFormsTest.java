package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.testbed.OutsideData;
import dev.auditlog.transfer.internal.importing.Fingerprint;
import dev.auditlog.transfer.internal.reading.CsvParser;
import dev.auditlog.transfer.internal.reading.TextCursor;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SavedFormsTest extends OnFiles {
  private static final String HEADER = "occurredAt,actorName,action,outcome,note\n";
  private static final String FIRST =
      "2026-02-20T14:30:00Z,Zoë Müller,booking.created,SUCCESS,5 €\n";
  private static final String SECOND =
      "2026-03-04T09:05:07Z,José,booking.updated,FAILURE,\"said \"\"no\"\"\"\n";
  private static final String CSV = HEADER + FIRST + SECOND;
  private static final String LINES =
      """
      {"occurredAt":"2026-02-20T14:30:00Z","actor":{"name":"Zoë Müller"},"action":"booking.created","note":"5 €"}
      {"occurredAt":1772615107,"actorName":"José","action":"booking.updated","outcome":"failure","details":{"note":"said \\"no\\""}}
      """;

  static Stream<Named<byte[]>> forms() {
    String marked = "\uFEFF" + CSV;
    return Stream.of(
        form("clean", CSV),
        form("byte-order mark", marked),
        form("UTF-16LE", marked, "UTF-16LE"),
        form("UTF-16BE", marked, "UTF-16BE"),
        form("UTF-16LE with no mark", CSV, "UTF-16LE"),
        form("UTF-16BE with no mark", CSV, "UTF-16BE"),
        form("UTF-32", marked, "UTF-32LE"),
        form("Windows-1252", CSV, "windows-1252"),
        form(
            "Windows-1252 past the first buffer",
            HEADER + "\n".repeat(70_000) + FIRST + SECOND,
            "windows-1252"),
        form("semicolons", CSV.replace(',', ';')),
        form("tabs", CSV.replace(',', '\t')),
        form("bars", CSV.replace(',', '|')),
        form("Excel's Unicode text", marked.replace(',', '\t'), "UTF-16LE"),
        form("CRLF", CSV.replace("\n", "\r\n")),
        form("CR", CSV.replace('\n', '\r')),
        form("mixed line ends", HEADER.replace("\n", "\r\n") + FIRST.replace('\n', '\r') + SECOND),
        form("no last line end", CSV.strip()),
        form("empty rows", "\n" + HEADER + "\n" + FIRST + "  \n,,,,\n" + SECOND + "\n\n"),
        form("a title", "\"Audit log; March\nExported by,Ada\n,,,,\n" + CSV),
        form("a title, with CRLF", ("[Report]\n\n" + CSV).replace("\n", "\r\n")),
        form("a sep line", "sep=;\n" + CSV.replace(',', ';')),
        form(
            "headings in words",
            " Occurred At ,ACTOR_NAME,[Action],OUTCOME,note \n" + FIRST + SECOND),
        form("padded cells", CSV.replace(",", " , ")),
        form("a trailing separator", CSV.replace("\n", ",\n")),
        form(
            "outcomes in any case",
            CSV.replace("SUCCESS", "success").replace("FAILURE", "Failure")),
        form("columns in another order", CSV.replaceAll("(?m)^([^,]*),([^,]*),(.*)$", "$3,$2,$1")),
        form("two files joined", HEADER + FIRST + "\uFEFF" + HEADER + SECOND),
        Named.of("gzip", gzip(CSV.getBytes(UTF_8))),
        Named.of(
            "gzip in two members",
            join(gzip((HEADER + FIRST).getBytes(UTF_8)), gzip(SECOND.getBytes(UTF_8)))),
        form("JSON Lines", LINES),
        form("JSON Lines with CR and blank lines", LINES.replace("\n", "\r \r")),
        form("JSON Lines in UTF-16", "\uFEFF" + LINES, "UTF-16LE"),
        form("JSON Lines in Windows-1252", LINES, "windows-1252"),
        form("indented objects", LINES.replace(",\"", ",\n  \"")),
        form("a JSON array", "[\n" + LINES.replaceFirst("\n", ",\n") + "]\n"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameEntries(byte[] file) {
    assertThat(read(file, DEFAULTS))
        .map(entry -> entry.toJson().replaceFirst("\"id\":\"[^\"]*\",", ""))
        .containsExactly(
            "{\"occurredAt\":\"2026-02-20T14:30:00.000000Z\",\"actor\":{\"name\":\"Zoë Müller\"},\"action\":\"booking.created\",\"outcome\":\"SUCCESS\",\"details\":{\"note\":\"5 €\"}}",
            "{\"occurredAt\":\"2026-03-04T09:05:07.000000Z\",\"actor\":{\"name\":\"José\"},\"action\":\"booking.updated\",\"outcome\":\"FAILURE\",\"details\":{\"note\":\"said \\\"no\\\"\"}}");
  }

  @Test
  void whatWasAssumedIsTold() {
    read(CSV);
    assertThat(assumptions).isEmpty();

    read(("Title\n" + CSV).getBytes(Charset.forName("windows-1252")), DEFAULTS);
    assertThat(assumptions).hasSize(2);
    assertThat(assumptions.toString()).contains("line 2", "Windows-1252");
  }

  @Test
  void otherCodePagesAreRefusedUntilTheyAreNamed() {
    Map.of("windows-1251", "Владимир", "GBK", "欧阳明月", "Shift_JIS", "山田カタカナ")
        .forEach(
            (name, actor) -> {
              Charset charset = Charset.forName(name);
              byte[] file = (HEADER + "1772615107," + actor + ",a,,\n").getBytes(charset);

              assertThat(refusal(file, DEFAULTS)).contains("Mapping.charset");
              assertThat(read(file, DEFAULTS.charset(charset)).get(0).actorName()).isEqualTo(actor);
            });
  }

  @Test
  void mixedEncodingsAreRefusedWhicheverComesFirst() {
    Charset western = Charset.forName("windows-1252");

    assertThat(refusal(join((HEADER + FIRST).getBytes(UTF_8), SECOND.getBytes(western)), DEFAULTS))
        .contains("line 3", "Mapping.charset");
    assertThat(refusal(join((HEADER + FIRST).getBytes(western), SECOND.getBytes(UTF_8)), DEFAULTS))
        .contains("line 3", "mixes");
  }

  @Test
  void anEmptyExportHasNoEntries() {
    assertThat(List.of("", "\n", "[ ]", HEADER))
        .allSatisfy(text -> assertThat(read(text)).isEmpty());
  }

  @Test
  void contentIdsArePinnedAndIgnoreOrderAndHeadings() {
    UUID print = Fingerprint.of(read("occurredAt,action,room no,b\n1772615107,a,1,2").get(0));

    assertThat(print).hasToString("ba60b0df-ecaf-6ab5-264d-109ea9dc3c8e");
    assertThat(
            Fingerprint.of(read("B;Room_No;action;occurredAt\n2;1;a;2026-03-04 09:05:07").get(0)))
        .isEqualTo(print);
    assertThat(Fingerprint.of(read("occurredAt,action,room no,b\n1772615107,a,2,1").get(0)))
        .isNotEqualTo(print);
  }

  @Test
  void contentIdsIgnoreHowAccentsAreComposed() {
    assertThat(Fingerprint.of(read(CSV.replace("ë", "e\u0308")).get(0)))
        .isEqualTo(Fingerprint.of(read(CSV).get(0)));
  }

  @Test
  void theCasesOfCsvSpectrumParseAsGiven() throws IOException {
    try (Stream<Path> listing = Files.list(OutsideData.path("csv/csvs"))) {
      List<Path> files = listing.toList();
      assertThat(files).hasSize(11);
      for (Path file : files) {
        CsvParser parser = new CsvParser(new TextCursor(Files.readString(file), 0), ',');
        List<CsvParser.Cell> header = parser.next();
        List<Map<String, String>> rows = new ArrayList<>();
        for (List<CsvParser.Cell> cells = parser.next(); cells != null; cells = parser.next()) {
          Map<String, String> row = new HashMap<>();
          for (int i = 0; i < cells.size(); i++) {
            row.put(header.get(i).trimmed(), cells.get(i).trimmed());
          }
          rows.add(row);
        }
        Path given =
            OutsideData.path("csv/json/" + file.getFileName().toString().replace(".csv", ".json"));
        assertThat(rows).as("%s", file).isEqualTo(JsonTree.parse(Files.readString(given)));
      }
    }
  }

  @Test
  void everyValidJsonTextIsKeptAsAnUnmappedMember() throws IOException {
    try (Stream<Path> listing = Files.list(OutsideData.path("json"))) {
      List<Path> files = listing.filter(file -> file.toString().endsWith(".json")).toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        String json = Files.readString(file);
        Entry entry =
            read("[{\"occurredAt\":1772615107,\"action\":\"a\",\"x\":" + json + "}]").get(0);
        assertThat(entry.details().get("x")).as("%s", file).isEqualTo(JsonTree.parse(json));
      }
    }
  }

  private static Named<byte[]> form(String name, String text) {
    return form(name, text, "UTF-8");
  }

  private static Named<byte[]> form(String name, String text, String charset) {
    return Named.of(name, text.getBytes(Charset.forName(charset)));
  }
}
