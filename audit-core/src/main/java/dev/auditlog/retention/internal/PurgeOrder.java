package dev.auditlog.retention.internal;

import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What one run of {@link RowPurge} is to remove.
 *
 * @param searches where to look, under the holds of a history. It is asked again if those change.
 * @param due whether a row that was found may go, if no hold covers it
 * @param grounds what the next record says of why, given what earlier ones have said
 * @param archive gets rows before they go
 * @param stands asked about the history that each batch would follow; false ends the run
 */
record PurgeOrder(
    Function<History, Stream<Condition>> searches,
    Predicate<Row> due,
    Function<History, Map<String, Object>> grounds,
    Consumer<List<Row>> archive,
    Predicate<History> stands) {}
