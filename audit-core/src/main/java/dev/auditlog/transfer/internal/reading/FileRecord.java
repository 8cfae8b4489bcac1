package dev.auditlog.transfer.internal.reading;

import java.util.List;
import java.util.function.IntFunction;

/**
 * One record of a file.
 *
 * @param members its values
 * @param places the line and column of a member's position; that of the record for 0
 * @param exported whether it has all the columns of our CSV, so that an id in it must be ours
 * @param columns the folded names of all columns, empty cells' too; none for JSON
 */
public record FileRecord(
    RecordValues members, IntFunction<String> places, boolean exported, List<String> columns) {}
