package dev.auditlog.transfer.internal.reading;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file.
 *
 * @param members its values
 * @param places the line and column of a member's position; that of the record for 0
 * @param exported whether it has all the columns of our CSV, so that an id in it must be ours
 * @param columns the folded names of all columns, empty cells' too; none for JSON
 * @param escaped for a row of a dump, its values with the escapes left in, as 0.1.0 read them
 */
public record FileRecord(
    RecordValues members,
    IntFunction<String> places,
    boolean exported,
    List<String> columns,
    @Nullable RecordValues escaped) {
  /** The record as 0.1.0 read it, with nothing taken yet. */
  public FileRecord asFirstRead() {
    return new FileRecord(
        escaped == null ? members.untouched() : escaped, places, exported, columns, null);
  }
}
