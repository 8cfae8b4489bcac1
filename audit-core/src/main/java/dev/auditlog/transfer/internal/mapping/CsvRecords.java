package dev.auditlog.transfer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.CsvParser;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.reading.FileRecord;
import dev.auditlog.transfer.internal.reading.RecordSource;
import dev.auditlog.transfer.internal.reading.RecordValues;
import dev.auditlog.transfer.internal.reading.TextCursor;
import dev.auditlog.transfer.internal.reading.ValuePath;
import dev.auditlog.transfer.internal.text.FieldText;
import dev.auditlog.transfer.internal.text.FormulaGuard;
import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

  public CsvRecords(TextCursor text, CsvHeader found, MappingRules rules, Set<String> assumptions) {
    if (!found.isUsable()) {
      // A fault in the encoding would be the better explanation.
      for (int i = text.ahead().length(); i >= 0; i--) {
        text.read();
      }
      throw found.fault(rules);
    }
    this.text = text;
    this.rules = rules;
    this.parser = new CsvParser(text, found.separator());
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
    header = headings(requireNonNull(parser.next()));
    text.endRecord();
    nameColumns(found.line());
    exported =
        FieldText.FIELDS.stream()
            .allMatch(field -> folded.contains(ValuePath.fold(field.column())));
    guarded = !rules.named.containsKey(Field.OCCURRED_AT);
  }

  @Override
  public @Nullable FileRecord next() {
    while (true) {
      long line = text.line();
      List<CsvParser.Cell> cells = parser.next();
      if (cells == null) {
        return null;
      }
      // Files that were joined repeat their header.
      List<String> asHeader = headings(cells);
      if (!asHeader.isEmpty() && !asHeader.equals(header)) {
        text.endRecord();
        return record(cells, line, asHeader.size());
      }
    }
  }

  private FileRecord record(List<CsvParser.Cell> cells, long line, int filled) {
    if (cells.size() < header.size() || filled > header.size()) {
      throw FileError.inRecord(
          FileError.place(line, Math.min(cells.size(), header.size()) + 1L),
          "The header has "
              + header.size()
              + " cells, and this row "
              + cells.size()
              + ". A cell that holds a separator or a line end must be in quotes.");
    }
    // A spreadsheet that saves our file again drops the quotes around " text", and pads nothing.
    boolean verbatim = exported && isBare(cells, "id") && isBare(cells, "occurredat");
    RecordValues members = RecordValues.ofCells();
    for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
      String value = verbatim ? cells.get(i).text() : cells.get(i).trimmed();
      if (!value.isEmpty() && !rules.absent.contains(value)) {
        members.add(
            names.get(i), folded.get(i), guarded ? FormulaGuard.remove(value) : value, i + 1);
      }
    }
    return new FileRecord(
        members, column -> FileError.place(line, Math.max(column, 1)), exported, folded);
  }

  private boolean isBare(List<CsvParser.Cell> cells, String name) {
    CsvParser.Cell cell = cells.get(folded.indexOf(name));
    return !cell.text().isEmpty() && cell.text().equals(cell.trimmed());
  }

  private void nameColumns(long line) {
    Set<String> sought =
        rules.sources().values().stream()
            .flatMap(List::stream)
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
