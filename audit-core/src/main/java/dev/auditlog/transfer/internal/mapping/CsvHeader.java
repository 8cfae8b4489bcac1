package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.CsvParser;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.reading.TextCursor;
import dev.auditlog.transfer.internal.reading.ValuePath;
import dev.auditlog.transfer.internal.text.FieldText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The row that names the columns: the first, under any separator, that has what the mapping needs.
 *
 * @param line where it is, from 1; 0 if the mapping names the columns
 * @param separator what divides its cells
 * @param missing the fields that it needs and lacks
 * @param matches how many fields it has
 */
public record CsvHeader(int line, char separator, List<Field> missing, int matches) {
  private static final int MAX_LINES = 100;

  /** The header, or else the row that comes nearest to being one. */
  public static CsvHeader find(String start, MappingRules rules) {
    Map<Field, List<ValuePath>> sources = rules.sources();
    if (!rules.columns.isEmpty()) {
      List<CsvParser.Cell> names =
          rules.columns.stream().map(name -> new CsvParser.Cell(name, true)).toList();
      return of(0, separatorWithoutHeader(start, rules), names, rules, sources);
    }
    CsvHeader best = of(1, ',', List.of(), rules, sources);
    TextCursor lines = new TextCursor(start, 0);
    for (int offset = 0; offset < start.length() && lines.line() <= MAX_LINES; ) {
      for (char separator : rules.separators.toCharArray()) {
        CsvHeader row =
            of((int) lines.line(), separator, row(start, offset, separator), rules, sources);
        if (row.isUsable() == best.isUsable() ? row.matches > best.matches : row.isUsable()) {
          best = row;
        }
      }
      if (best.isUsable()) {
        break;
      }
      for (long line = lines.line(); lines.line() == line && lines.read() != TextCursor.END; ) {
        offset++;
      }
      if (lines.peek() == '\n' && start.charAt(offset - 1) == '\r') {
        lines.read();
        offset++;
      }
    }
    return best;
  }

  /** The one that splits the first row into the number of cells that comes nearest. */
  private static char separatorWithoutHeader(String start, MappingRules rules) {
    int offset = start.length() - start.stripLeading().length();
    int firstRow = Math.max(start.lastIndexOf('\n', offset), start.lastIndexOf('\r', offset)) + 1;
    return rules
        .separators
        .chars()
        .mapToObj(each -> (char) each)
        .min(
            Comparator.comparingInt(
                each -> {
                  int spare = row(start, firstRow, each).size() - rules.columns.size();
                  return spare < 0 ? CsvParser.MAX_COLUMNS - spare : spare;
                }))
        .orElseThrow();
  }

  boolean isUsable() {
    return missing.isEmpty() && matches > 0;
  }

  FileError fault(MappingRules rules) {
    Map<Field, List<ValuePath>> sources = rules.sources();
    String lacks =
        line == 0 ? "Mapping.columns names no column for " : "No header row has a column for ";
    StringJoiner wanted = new StringJoiner("; ", lacks, ".");
    wanted.setEmptyValue(lacks + "any field.");
    for (Field field : missing) {
      List<String> names =
          sources.getOrDefault(field, List.of()).stream().map(ValuePath::text).toList();
      wanted.add(field + (names.isEmpty() ? "" : ", named " + String.join(" or ", names)));
    }
    return FileError.fatal(
        FileError.place(Math.max(line, 1), 1),
        wanted
            + " Name the file's columns with Mapping.map(field, column). The file must be CSV with a header in its first "
            + MAX_LINES
            + " lines, a JSON array or JSON Lines. For a file with no header, use Mapping.columns.");
  }

  private static List<CsvParser.Cell> row(String start, int offset, char separator) {
    try {
      return Objects.requireNonNullElse(
          new CsvParser(new TextCursor(start, offset), separator).next(), List.of());
    } catch (FileError notUnderThisSeparator) {
      return List.of();
    }
  }

  private static CsvHeader of(
      int line,
      char separator,
      List<CsvParser.Cell> cells,
      MappingRules rules,
      Map<Field, List<ValuePath>> sources) {
    Set<String> names =
        cells.stream().map(cell -> ValuePath.fold(cell.trimmed())).collect(Collectors.toSet());
    List<Field> missing = new ArrayList<>();
    int matches = 0;
    for (Field field : FieldText.FIELDS) {
      List<ValuePath> sought =
          rules.isSoughtInAnyFile(field) ? sources.getOrDefault(field, List.of()) : List.of();
      boolean needed =
          (rules.named.containsKey(field) && !sought.isEmpty())
              || (field == Field.OCCURRED_AT && rules.undated == null)
              || (field == Field.ACTION && !rules.fallbacks.containsKey(field));
      // Our own pointers, such as /actor/id, are for JSON: a column "actor" is no sign of a header.
      boolean named = rules.named.containsKey(field);
      if (sought.stream()
          .anyMatch(
              each ->
                  (named || each.steps().size() == 1) && names.contains(each.folded().get(0)))) {
        matches++;
      } else if (needed) {
        missing.add(field);
      }
    }
    return new CsvHeader(line, separator, missing, matches);
  }
}
