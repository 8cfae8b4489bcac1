package dev.auditlog.test.contract;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.write.EntryBuilder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Random entries, and random filters beside what they mean. Few values, so that they meet. */
final class RandomLog {
  // Equal under some collation, or in another order by UTF-16 unit than by code point.
  private static final List<String> WORDS =
      List.of(
          "a", "A", "a ", "á", "ab", "a_", "a%", "b\\", "Straße", "STRASSE", "Σας", "Ａ", "😀", "10",
          "9");
  private static final List<String> PARTS =
      List.of("a", "Á", "_", "%", "\\", "ss", "ß", "σ", " ", "😀", "B");
  private static final List<String> TENANTS = List.of("t", "T", "t ");
  private static final List<Object> SCALARS = List.of(1, new BigDecimal("1.00"), "1", true, "true");
  private static final List<String> KEYS = List.of("x", "y");
  private static final List<String> ZONES =
      List.of("UTC", "Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe", "+05:45");
  // Each is near the end of a month, a year or a zone's winter.
  private static final List<String> DAYS =
      List.of("2025-12-31", "2026-02-28", "2026-03-08", "2026-03-28", "2026-04-04");

  private static final Pattern COUNTABLE =
      Pattern.compile(
          "tenant|without|actor|action \\[|module|outcome|type|starts|from|until|on|between|partition");

  /** A filter's call takes the query to narrow, and the one for all entries. */
  record Filter(String text, BinaryOperator<AuditQuery> call, Predicate<AuditEntry> meaning) {
    Filter(String text, UnaryOperator<AuditQuery> call, Predicate<AuditEntry> meaning) {
      this(text, (query, all) -> call.apply(query), meaning);
    }
  }

  private final Random random;

  private final boolean laterFields;

  RandomLog(long seed, boolean laterFields) {
    this.laterFields = laterFields;
    random = new Random(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  <T> T pick(List<T> values) {
    return values.get(below(values.size()));
  }

  ZoneId zone() {
    return ZoneId.of(pick(ZONES));
  }

  AuditEntry entry(AuditLogger audit, int number) {
    EntryBuilder event =
        audit
            .event(pick(WORDS))
            .at(time())
            .sourceId("s" + number)
            .outcome(pick(List.of(Outcome.values())));
    List<UnaryOperator<EntryBuilder>> fields =
        List.of(
            e -> e.tenant(pick(TENANTS)),
            e -> random.nextBoolean() ? e.actor(pick(WORDS)) : e.actor(pick(WORDS), pick(WORDS)),
            e -> e.module(pick(WORDS)),
            e -> e.resource(pick(TENANTS), pick(TENANTS), pick(WORDS)),
            e -> e.subject(pick(TENANTS)),
            e -> e.requestId(pick(TENANTS)),
            e -> e.credential(pick(TENANTS)),
            e -> e.ip(pick(TENANTS)),
            e -> laterFields ? e.impersonator(pick(TENANTS)).changeset(pick(TENANTS)) : e,
            e ->
                laterFields
                    ? e.related(pick(TENANTS), pick(TENANTS)).related("t", pick(TENANTS))
                    : e,
            e -> e.detail(pick(KEYS), pick(SCALARS)),
            e -> e.changes(state(), state()));
    for (UnaryOperator<EntryBuilder> field : fields) {
      event = below(4) == 0 ? event : field.apply(event);
    }
    return event.build();
  }

  /** Any filter, or a combination of them. */
  Filter filter(ZoneId zone) {
    return combined(() -> below(5) == 0 ? newer() : simple(zone), 2);
  }

  /** A filter that cached totals can serve. */
  Filter countable(ZoneId zone) {
    return combined(
        () ->
            Stream.generate(() -> simple(zone))
                .filter(filter -> COUNTABLE.matcher(filter.text).lookingAt())
                .findFirst()
                .orElseThrow(),
        1);
  }

  private Filter combined(Supplier<Filter> plain, int depth) {
    int kind = depth == 0 ? -1 : below(8);
    if (kind == 0) {
      Filter excluded = combined(plain, depth - 1);
      return new Filter(
          "except (" + excluded.text + ")",
          (q, all) -> q.except(excluded.call.apply(all, all)),
          excluded.meaning.negate());
    }
    if (kind == 1) {
      List<Filter> some =
          Stream.generate(() -> combined(plain, depth - 1)).limit(below(4)).toList();
      return new Filter(
          "anyOf " + some.stream().map(Filter::text).toList(),
          (q, all) ->
              q.anyOf(
                  some.stream().map(each -> each.call.apply(all, all)).toArray(AuditQuery[]::new)),
          e -> some.stream().anyMatch(each -> each.meaning.test(e)));
    }
    return plain.get();
  }

  private Filter newer() {
    String id = pick(TENANTS);
    String type = pick(TENANTS);
    String word = pick(WORDS);
    String part = pick(PARTS);
    String either = "tenant:" + quoted(id) + " tenant:" + quoted(type) + " -module:" + quoted(word);
    String prefix = "action:" + quoted(word) + "* -" + quoted(part);
    List<Filter> filters =
        List.of(
            new Filter("ip " + id, q -> q.ip(id, "none"), e -> id.equals(e.ip())),
            new Filter(
                either,
                q -> q.matching(either),
                e ->
                    (id.equals(e.tenant()) || type.equals(e.tenant())) && !word.equals(e.module())),
            new Filter(
                prefix,
                q -> q.matching(prefix),
                e -> e.action().startsWith(word) && !mentions(e, part)),
            new Filter(
                "impersonator " + id, q -> q.impersonator(id), e -> id.equals(e.impersonator())),
            new Filter("changeset " + id, q -> q.changeset(id), e -> id.equals(e.changeset())),
            new Filter(
                "involving " + type + id, q -> q.involving(type, id), e -> involves(e, type, id)),
            new Filter(
                "involving t" + id,
                q -> q.where(Map.of("involving", "t:" + id)),
                e -> involves(e, "t", id)));
    return pick(laterFields ? filters : filters.subList(0, 3));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\") + '"';
  }

  private static boolean involves(AuditEntry entry, String type, String id) {
    return (type.equals(entry.resourceType()) && id.equals(entry.resourceId()))
        || entry.related().stream()
            .anyMatch(each -> each.type().equals(type) && each.id().equals(id));
  }

  private Filter simple(ZoneId zone) {
    String word = pick(WORDS);
    String[] words = Stream.generate(() -> pick(WORDS)).limit(below(8)).toArray(String[]::new);
    List<String> any = Arrays.asList(words);
    String id = pick(TENANTS);
    String part = pick(PARTS);
    String key = pick(KEYS);
    Object scalar = pick(SCALARS);
    String path = pick(List.of("", "/x", "/y", "/y/z"));
    Outcome outcome = pick(List.of(Outcome.values()));
    Instant time = time().plusNanos(below(3) - 1L);
    LocalDate day = LocalDate.ofInstant(time, zone);
    LocalDate last = day.plusDays(below(40));
    String partition = time.toString().substring(0, random.nextBoolean() ? 7 : 10);
    return pick(
        List.of(
            new Filter("tenant " + id, q -> q.tenant(id), e -> id.equals(e.tenant())),
            new Filter("withoutTenant", q -> q.withoutTenant(), e -> e.tenant() == null),
            new Filter("actor " + any, q -> q.actor(words), e -> any.contains(e.actorId())),
            new Filter("action " + any, q -> q.action(words), e -> any.contains(e.action())),
            new Filter("module " + any, q -> q.module(words), e -> any.contains(e.module())),
            new Filter("outcome " + outcome, q -> q.outcome(outcome), e -> e.outcome() == outcome),
            new Filter("subject " + id, q -> q.subject(id), e -> id.equals(e.subject())),
            new Filter("requestId " + id, q -> q.requestId(id), e -> id.equals(e.requestId())),
            new Filter("credential " + id, q -> q.credential(id), e -> id.equals(e.credential())),
            new Filter("type " + id, q -> q.resourceType(id), e -> id.equals(e.resourceType())),
            new Filter(
                "resource t " + id,
                q -> q.resource("t", id),
                e -> "t".equals(e.resourceType()) && id.equals(e.resourceId())),
            new Filter(
                "detail " + key + " " + scalar,
                q -> q.detail("/" + key, scalar),
                e -> same(scalar, e.details().get(key))),
            new Filter(
                "changed " + path,
                q -> q.changed(path),
                e -> e.changes().stream().anyMatch(c -> (c.path() + "/").startsWith(path + "/"))),
            new Filter(
                "starts " + word, q -> q.actionStartsWith(word), e -> e.action().startsWith(word)),
            new Filter(
                "action has " + part,
                q -> q.actionContains(part),
                e -> Model.containsIgnoringCase(e.action(), part)),
            new Filter(
                "name has " + part,
                q -> q.actorNameContains(part),
                e -> Model.containsIgnoringCase(e.actorName(), part)),
            new Filter("search " + part, q -> q.search(part), e -> mentions(e, part)),
            new Filter("from " + time, q -> q.from(time), e -> !e.occurredAt().isBefore(time)),
            new Filter("until " + time, q -> q.until(time), e -> e.occurredAt().isBefore(time)),
            new Filter("on " + day, q -> q.on(day), e -> within(e, zone, day, day)),
            new Filter(
                "between " + day + " " + last,
                q -> q.between(day, last),
                e -> within(e, zone, day, last)),
            new Filter(
                "partition " + partition,
                q -> q.partition(partition),
                e -> e.occurredAt().toString().startsWith(partition))));
  }

  private Instant time() {
    Instant midnight = Instant.parse(pick(DAYS) + "T00:00:00Z");
    return midnight.plus(Duration.ofMinutes(90L * below(32))).minusNanos(1000L * below(2));
  }

  private Map<String, Object> state() {
    return Map.of("x", below(2), "y", Map.of("z", below(2), "w", below(2)));
  }

  private static boolean same(Object sought, @Nullable Object found) {
    return (sought instanceof Number a && found instanceof Number b)
        ? a.doubleValue() == b.doubleValue()
        : sought.equals(found);
  }

  private static boolean mentions(AuditEntry e, String part) {
    return Stream.of(
            e.action(),
            e.actorId(),
            e.actorName(),
            e.resourceType(),
            e.resourceId(),
            e.resourceName())
        .anyMatch(text -> Model.containsIgnoringCase(text, part));
  }

  private static boolean within(AuditEntry entry, ZoneId zone, LocalDate first, LocalDate last) {
    LocalDate day = LocalDate.ofInstant(entry.occurredAt(), zone);
    return !day.isBefore(first) && !day.isAfter(last);
  }
}
