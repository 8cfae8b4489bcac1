package dev.auditlog.cli.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Help.Ansi;

/** Lines up columns. Rows may come in batches: a column widens, and never narrows. */
public final class Table {
  /** A longer cell is printed whole, and pushes only its own row out of line. */
  private static final int WIDEST = 40;

  private final Terminal terminal;
  private final List<Integer> widths = new ArrayList<>();

  public Table(Terminal terminal) {
    this.terminal = terminal;
  }

  public void print(List<List<String>> rows) {
    List<List<String>> safe =
        rows.stream().map(row -> row.stream().map(SafeText::of).toList()).toList();
    safe.forEach(this::widenFor);
    safe.forEach(row -> terminal.print(line(row)));
  }

  private void widenFor(List<String> row) {
    for (int column = 0; column < row.size(); column++) {
      if (column == widths.size()) {
        widths.add(0);
      }
      widths.set(column, Math.max(widths.get(column), Math.min(WIDEST, width(row.get(column)))));
    }
  }

  private String line(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < row.size(); column++) {
      String cell = row.get(column);
      line.append(cell).append(" ".repeat(2 + Math.max(0, widths.get(column) - width(cell))));
    }
    return line.toString().stripTrailing();
  }

  /** In a terminal's cells, of which an East Asian character takes two. */
  private static int width(String cell) {
    // Without the at signs, since picocli would take some for its markup.
    return cell.chars().allMatch(unit -> unit < 0x300)
        ? cell.length()
        : Ansi.OFF.text(cell.replace('@', ' ')).getCJKAdjustedLength();
  }
}
