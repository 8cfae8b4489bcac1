package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import dev.auditlog.query.Direction;
import dev.auditlog.query.ResourceState;
import dev.auditlog.query.SortField;
import dev.auditlog.query.Statistics;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Partitioning;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query's state. Each step checks its arguments and returns a narrower copy. */
public final class Query implements AuditQuery {
  private static final int TOP_ACTORS = 10;

  private final QuerySource source;
  private final FilterList tests;
  private final TimeFilter span;
  private final @Nullable ZoneId zone;
  private final Order order;

  private Query(
      QuerySource source, FilterList tests, TimeFilter span, @Nullable ZoneId zone, Order order) {
    this.source = source;
    this.tests = tests;
    this.span = span;
    this.zone = zone;
    this.order = order;
  }

  /** The query for every visible entry. */
  public static Query all(QuerySource source) {
    return new Query(source, FilterList.NONE, TimeFilter.ALWAYS, null, Order.NEWEST_FIRST);
  }

  /** The filters alone, without what retention hides. */
  public Condition condition() {
    return condition(ZoneOffset.UTC);
  }

  /** What this query reads from. */
  public QuerySource source() {
    return source;
  }

  @Override
  public Query tenant(String id) {
    return and(Filters.tenant(id));
  }

  @Override
  public Query withoutTenant() {
    return and(Filters.withoutTenant());
  }

  @Override
  public Query actor(String... ids) {
    return and(Filters.exact(Column.ACTOR_ID, "actor", ids));
  }

  @Override
  public Query subject(String id) {
    return and(Filters.exact(Column.SUBJECT, "subject", id));
  }

  @Override
  public Query action(String... actions) {
    return and(Filters.exact(Column.ACTION, "action", actions));
  }

  @Override
  public Query module(String... names) {
    return and(Filters.exact(Column.MODULE, "module", names));
  }

  @Override
  public Query outcome(Outcome... outcomes) {
    Stream<String> names =
        Stream.of(Require.notNull(outcomes, "outcome"))
            .map(o -> Require.notNull(o, "outcome").name());
    return and(new Condition.In(Column.OUTCOME, names.distinct().toList()));
  }

  @Override
  public Query resourceType(String type) {
    return and(Filters.exact(Column.RESOURCE_TYPE, "resourceType", type));
  }

  @Override
  public Query resource(String type, String id) {
    return resourceType(type).and(Filters.exact(Column.RESOURCE_ID, "resourceId", id));
  }

  @Override
  public Query requestId(String id) {
    return and(Filters.exact(Column.REQUEST_ID, "requestId", id));
  }

  @Override
  public Query credential(String id) {
    return and(Filters.exact(Column.CREDENTIAL, "credential", id));
  }

  @Override
  public Query ip(String... addresses) {
    return and(filters().ip("ip", addresses));
  }

  @Override
  public Query impersonator(String... ids) {
    return and(filters().later(Column.IMPERSONATOR, "impersonator", ids));
  }

  @Override
  public Query changeset(String id) {
    return and(filters().later(Column.CHANGESET, "changeset", id));
  }

  @Override
  public Query involving(String type, String id) {
    return and(filters().involving(type, id));
  }

  @Override
  public Query anyOf(AuditQuery... alternatives) {
    return combined("anyOf", alternatives, any -> any);
  }

  @Override
  public Query except(AuditQuery excluded) {
    return combined("except", new AuditQuery[] {excluded}, Condition.Not::new);
  }

  @Override
  public Query matching(String text) {
    return TypedSearch.apply(this, "matching", Require.notNull(text, "matching"));
  }

  @Override
  public Query detail(String jsonPointer, Object value) {
    return and(filters().detail(jsonPointer, value));
  }

  @Override
  public Query changed(String jsonPointer) {
    return and(filters().changed("changed", jsonPointer));
  }

  @Override
  public Query actionStartsWith(String text) {
    return and(Filters.actionStartsWith(text));
  }

  @Override
  public Query actorNameContains(String text) {
    return and(filters().actorNameContains("actorNameContains", text));
  }

  @Override
  public Query actionContains(String text) {
    return and(Filters.actionContains(text));
  }

  @Override
  public Query search(String text) {
    return and(filters().search(text));
  }

  @Override
  public Query from(Instant inclusive) {
    return during(span.from(Require.notNull(inclusive, "from")));
  }

  @Override
  public Query until(Instant exclusive) {
    return during(span.until(Require.notNull(exclusive, "until")));
  }

  @Override
  public Query on(LocalDate day) {
    return between(Require.notNull(day, "on"), day);
  }

  @Override
  public Query between(LocalDate first, LocalDate last) {
    Require.that(
        !Require.notNull(first, "between's first day")
            .isAfter(Require.notNull(last, "between's last day")),
        "between's first day must not be after its last.");
    return during(span.from(first.atStartOfDay()).through(last));
  }

  @Override
  public Query partition(String name) {
    return in(PartitionName.parse(Require.notNull(name, "partition"), "partition"));
  }

  @Override
  public Query currentPartition() {
    return in(PartitionName.at(source.clock().instant(), source.store().partitioning()));
  }

  @Override
  public Query zone(ZoneId zone) {
    return new Query(source, tests, span, Require.notNull(zone, "zone"), order);
  }

  @Override
  public Query where(Map<String, String> parameters) {
    return Parameters.apply(this, parameters);
  }

  @Override
  public Query where(Map<String, String> parameters, Map<String, String> keys) {
    return Parameters.apply(this, parameters, keys);
  }

  @Override
  public Query newestFirst() {
    return sortBy(SortField.TIME, Direction.DESC);
  }

  @Override
  public Query oldestFirst() {
    return sortBy(SortField.TIME, Direction.ASC);
  }

  @Override
  public Query sortBy(SortField field, Direction direction) {
    boolean ascending = Require.notNull(direction, "direction") == Direction.ASC;
    return sorted(new Order(Require.notNull(field, "sortBy's field"), ascending));
  }

  @Override
  public boolean isWholeLog() {
    return Conditions.all(Stream.of(condition())).equals(Conditions.ALWAYS);
  }

  @Override
  public Optional<String> soleTenant() {
    Set<Object> tenants = Conditions.pinned(condition()).getOrDefault(Column.TENANT, Set.of());
    // "No tenant" is stored as empty text.
    return tenants.size() == 1
        ? tenants.stream().map(String::valueOf).filter(id -> !id.isEmpty()).findAny()
        : Optional.empty();
  }

  @Override
  public AuditPage page(int number, int size) {
    Require.that(number >= 1, "The page number must be 1 or more.");
    return reader().slice((number - 1L) * size, pageSize(size, "The page size"));
  }

  @Override
  public AuditPage slice(long offset, int limit) {
    Require.that(offset >= 0, "offset must be 0 or more.");
    return reader().slice(offset, pageSize(limit, "limit"));
  }

  @Override
  public AuditScroll scroll(int size) {
    return scroll(null, size);
  }

  @Override
  public AuditScroll scroll(@Nullable String cursor, int size) {
    return reader().scroll(cursor, pageSize(size, "The scroll size"));
  }

  @Override
  public Stream<AuditEntry> stream() {
    return reader().stream(BatchSizer.growing());
  }

  @Override
  public List<AuditEntry> list() {
    return reader().stream(BatchSizer.largest()).toList();
  }

  @Override
  public long count() {
    return reader().count();
  }

  @Override
  public Optional<AuditEntry> first() {
    return reader().first();
  }

  @Override
  public Optional<AuditEntry> find(UUID id) {
    return EntryKey.of(Require.notNull(id, "id"))
        .map(key -> and(Condition.is(Column.OCCURRED_AT, key.occurredAt())))
        .flatMap(query -> query.and(Condition.is(Column.ID, id)).newestFirst().first());
  }

  @Override
  public Statistics statistics() {
    return new StatisticsReader(reader()).statistics(zoneOr(ZoneOffset.UTC), TOP_ACTORS);
  }

  @Override
  public Statistics statistics(int topActors) {
    int most = Math.max(TOP_ACTORS, source.maxPageSize());
    Require.that(topActors >= 0 && topActors <= most, "topActors must be from 0 to " + most + ".");
    return new StatisticsReader(reader()).statistics(zoneOr(ZoneOffset.UTC), topActors);
  }

  @Override
  public Optional<String> latestActorName(String actorId) {
    String stored = Limits.identifier(Column.ACTOR_ID, Require.notNull(actorId, "actorId"));
    return new StatisticsReader(reader()).latestName(stored);
  }

  @Override
  public Optional<ResourceState> stateAt(Instant time) {
    Map<Column, Set<Object>> pinned = Conditions.pinned(condition());
    Require.that(
        Stream.of(Column.RESOURCE_TYPE, Column.RESOURCE_ID)
            .allMatch(column -> pinned.getOrDefault(column, Set.of()).size() == 1),
        "stateAt needs the query of one resource. Call resource(type, id) first.");
    Instant end =
        Require.notNull(time, "stateAt's time").isBefore(Instant.MAX) ? time.plusNanos(1) : time;
    Replay replay = new Replay();
    until(end).outcome(Outcome.SUCCESS).oldestFirst().stream().forEachOrdered(replay::add);
    return replay.result();
  }

  @Override
  public List<String> partitions() {
    Condition visible = reader().visible();
    Partitioning length = source.store().partitioning();
    return source.query(
        table -> new TimeDistribution(table, visible).partitions(length, order.ascending()));
  }

  Query and(Condition test) {
    return new Query(source, tests.and(test), span, zone, order);
  }

  Query in(PartitionName partition) {
    return from(partition.start()).until(partition.end());
  }

  Query during(TimeFilter narrower) {
    return new Query(source, tests, narrower, zone, order);
  }

  Query sorted(Order other) {
    return new Query(source, tests, span, zone, other);
  }

  TimeFilter span() {
    return span;
  }

  Order order() {
    return order;
  }

  Filters filters() {
    return new Filters(source.encrypted(), source.store());
  }

  /** Adds a test that is made from "any of these queries". */
  private Query combined(String name, AuditQuery[] queries, UnaryOperator<Condition> test) {
    List<Query> parts =
        Stream.of(Require.notNull(queries, name))
            .map(query -> (Query) Require.notNull(query, name))
            .toList();
    Require.that(
        parts.stream().allMatch(part -> part.source.store().equals(source.store())),
        name + " takes only queries of the same logger.");
    FilterList more =
        tests.and(
            outer ->
                test.apply(
                    Conditions.any(
                        parts.stream()
                            .map(part -> Conditions.all(Stream.of(part.condition(outer)))))),
            parts.stream().map(part -> part.tests).toList(),
            name);
    return new Query(source, more, span, zone, order);
  }

  private Condition condition(ZoneId outer) {
    ZoneId days = zoneOr(outer);
    return new Condition.All(
        Stream.concat(tests.in(days), span.conditions(days).stream()).toList());
  }

  private ZoneId zoneOr(ZoneId outer) {
    return zone == null ? outer : zone;
  }

  private EntryReader reader() {
    return new EntryReader(source, condition(), order);
  }

  private int pageSize(int size, String name) {
    if (size < 1 || size > source.maxPageSize()) {
      throw new InvalidArgumentException(name + " must be from 1 to " + source.maxPageSize() + ".");
    }
    return size;
  }
}
