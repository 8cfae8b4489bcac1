package dev.auditlog.transfer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.CsvParser;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.reading.FileRecord;
import dev.auditlog.transfer.internal.reading.RecordSource;
import dev.auditlog.transfer.internal.reading.RecordValues;
import dev.auditlog.transfer.internal.reading.TabDump;
import dev.auditlog.transfer.internal.reading.TextCursor;
import dev.auditlog.transfer.internal.reading.ValuePath;
import dev.auditlog.transfer.internal.text.FieldText;
import dev.auditlog.transfer.internal.text.FormulaGuard;
import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows below a header, as records. Not thread-safe. */
public final class CsvRecords implements RecordSource {
  private final TextCursor text;
  private final CsvParser parser;
  private final MappingRules rules;
  private final List<String> header;
  private final List<String> names = new ArrayList<>();
  private final List<String> folded = new ArrayList<>();
  private final boolean exported;
  private final boolean guarded;
  private final boolean dump;
  private final boolean allQuoted;
  private final char separator;
  private final Set<String> assumptions;

  /** Takes a way to search the whole file for signs of a dump, which it uses once at most. */
  CsvRecords(
      TextCursor text,
      CsvHeader found,
      MappingRules rules,
      Set<String> assumptions,
      Supplier<TabDump.Verdict> survey) {
    if (!found.isUsable()) {
      // A fault in the encoding would be the better explanation.
      for (int i = text.ahead().length(); i >= 0; i--) {
        text.read();
      }
      throw found.fault(rules);
    }
    this.text = text;
    this.rules = rules;
    this.separator = found.separator();
    this.assumptions = assumptions;
    boolean title = false;
    while (text.line() < found.line()) {
      int c = text.read();
      title |= Character.isLetterOrDigit(c);
    }
    if (text.peek() == '\n') {
      text.read();
    }
    if (title) {
      assumptions.add("The header is on line " + found.line() + ". What is above it was skipped.");
    }
    allQuoted = text.peek() == '"';
    header =
        found.line() == 0
            ? rules.columns
            : headings(requireNonNull(new CsvParser(text, separator).next()));
    text.endRecord();
    nameColumns(Math.max(found.line(), 1));
    exported =
        FieldText.FIELDS.stream()
            .filter(field -> !FieldText.LATER.contains(field))
            .allMatch(field -> folded.contains(ValuePath.fold(field.column())));
    guarded = !rules.named.containsKey(Field.OCCURRED_AT);
    dump =
        rules.backslashEscapes == null
            ? separator == '\t' && !exported && isDump(survey.get())
            : rules.backslashEscapes;
    parser = new CsvParser(text, separator, !dump || separator != '\t');
  }

  private boolean isDump(TabDump.Verdict verdict) {
    if (verdict == TabDump.Verdict.DUMP) {
      assumptions.add(
          "The file was read as a database's tab dump, in which a backslash starts an escape. Mapping.backslashEscapes decides.");
    } else if (verdict == TabDump.Verdict.UNCLEAR) {
      assumptions.add(
          "Backslashes were kept as written. For a database's tab dump, use Mapping.backslashEscapes(true).");
    }
    return verdict == TabDump.Verdict.DUMP;
  }

  @Override
  public @Nullable FileRecord next() {
    while (true) {
      long line = text.line();
      List<CsvParser.Cell> written = parser.next();
      if (written == null) {
        return null;
      }
      List<CsvParser.Cell> cells = dump ? unescaped(written) : written;
      // Files that were joined repeat their header.
      List<String> asHeader = headings(cells);
      if (!asHeader.isEmpty() && !asHeader.equals(header)) {
        text.endRecord();
        checkWidth(cells, line, asHeader.size());
        return new FileRecord(
            values(cells),
            column -> FileError.place(line, Math.max(column, 1)),
            exported,
            folded,
            dump ? asPlainRow(written) : null);
      }
    }
  }

  private List<CsvParser.Cell> unescaped(List<CsvParser.Cell> written) {
    return written.size() == 1 && written.get(0).text().equals(TabDump.END_OF_DATA)
        ? List.of()
        : written.stream()
            .map(cell -> new CsvParser.Cell(TabDump.valueOf(cell, allQuoted), true))
            .toList();
  }

  private @Nullable RecordValues asPlainRow(List<CsvParser.Cell> written) {
    String row = written.stream().map(CsvParser.Cell::text).collect(Collectors.joining("\t"));
    try {
      List<CsvParser.Cell> cells = new CsvParser(new TextCursor(row, 0), '\t').next();
      return cells == null || cells.size() != written.size() ? null : values(cells);
    } catch (FileError noPlainRow) {
      return null;
    }
  }

  private void checkWidth(List<CsvParser.Cell> cells, long line, int filled) {
    if (cells.size() < header.size() || filled > header.size()) {
      throw FileError.inRecord(
          FileError.place(line, Math.min(cells.size(), header.size()) + 1L),
          (rules.columns.isEmpty() ? "The header has " : "Mapping.columns names ")
              + header.size()
              + " cells, and this row "
              + cells.size()
              + ". A cell that holds a separator or a line end must be in quotes.");
    }
  }

  private RecordValues values(List<CsvParser.Cell> cells) {
    // A spreadsheet that saves our file again drops the quotes around " text", and pads nothing.
    boolean verbatim = exported && isBare(cells, "id") && isBare(cells, "occurredat");
    RecordValues members = RecordValues.ofCells();
    for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
      String value = verbatim ? cells.get(i).text() : cells.get(i).trimmed();
      if (!value.isEmpty() && !rules.absent.contains(value)) {
        if (value.equals(TabDump.NULL) && !dump && !exported && rules.backslashEscapes == null) {
          assumptions.add(
              "Cells that hold \\N were kept as text. Mapping.backslashEscapes(true) or Mapping.absent takes them for no value.");
        }
        members.add(
            names.get(i), folded.get(i), guarded ? FormulaGuard.remove(value) : value, i + 1);
      }
    }
    return members;
  }

  private boolean isBare(List<CsvParser.Cell> cells, String name) {
    CsvParser.Cell cell = cells.get(folded.indexOf(name));
    return !cell.text().isEmpty() && cell.text().equals(cell.trimmed());
  }

  private void nameColumns(long line) {
    Set<String> sought =
        rules.sources().entrySet().stream()
            .filter(each -> rules.isSoughtInAnyFile(each.getKey()))
            .flatMap(each -> each.getValue().stream())
            .filter(source -> source.steps().size() == 1)
            .map(source -> source.folded().get(0))
            .collect(Collectors.toSet());
    Set<String> seen = new HashSet<>();
    for (String heading : header) {
      int column = names.size() + 1;
      String name = heading.isEmpty() ? "column " + column : heading;
      if (sought.contains(ValuePath.fold(name)) && folded.contains(ValuePath.fold(name))) {
        throw FileError.fatal(
            FileError.place(line, column),
            "This column has the name of column "
                + (folded.indexOf(ValuePath.fold(name)) + 1)
                + ", and a field is read from it. Rename one.");
      }
      while (!seen.add(name)) {
        name += " " + column;
      }
      names.add(name);
      folded.add(ValuePath.fold(name));
    }
  }

  /** The cells without their space, up to the last that holds something. */
  private static List<String> headings(List<CsvParser.Cell> cells) {
    List<String> texts = new ArrayList<>(cells.size());
    cells.forEach(cell -> texts.add(WhiteSpace.trim(cell.text())));
    while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
      texts.remove(texts.size() - 1);
    }
    return texts;
  }
}
