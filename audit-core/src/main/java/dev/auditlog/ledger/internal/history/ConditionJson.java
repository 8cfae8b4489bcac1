package dev.auditlog.ledger.internal.history;

import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** A condition as a JSON tree, which is how the history keeps a hold's filter. */
public final class ConditionJson {
  private ConditionJson() {}

  /** A list of the test's name and its operands, such as {@code ["in", "tenant", "org_1"]}. */
  public static List<Object> write(Condition condition) {
    if (condition instanceof Condition.All all) {
      return list("all", all.parts().stream().map(ConditionJson::write));
    } else if (condition instanceof Condition.Any any) {
      return list("any", any.parts().stream().map(ConditionJson::write));
    } else if (condition instanceof Condition.Not not) {
      return List.of("not", write(not.part()));
    } else if (condition instanceof Condition.Absent absent) {
      return List.of("absent", name(absent.column()));
    } else if (condition instanceof Condition.In in) {
      return list(
          "in",
          Stream.concat(
              Stream.of(name(in.column())), in.values().stream().map(ConditionJson::text)));
    } else if (condition instanceof Condition.Compare compare) {
      return List.of(name(compare.relation()), name(compare.column()), text(compare.value()));
    } else if (condition instanceof Condition.StartsWith starts) {
      return List.of("starts_with", name(starts.column()), starts.text());
    }
    Condition.Contains contains = (Condition.Contains) condition;
    return List.of("contains", name(contains.column()), contains.text());
  }

  static Condition read(Object tree) {
    List<?> parts = (List<?>) tree;
    String test = (String) parts.get(0);
    List<?> operands = parts.subList(1, parts.size());
    return switch (test) {
      case "all" -> new Condition.All(operands.stream().map(ConditionJson::read).toList());
      case "any" -> new Condition.Any(operands.stream().map(ConditionJson::read).toList());
      case "not" -> new Condition.Not(read(operands.get(0)));
      default ->
          onColumn(
              test, Column.valueOf(upper(operands.get(0))), operands.subList(1, operands.size()));
    };
  }

  private static Condition onColumn(String test, Column column, List<?> texts) {
    List<Object> values = texts.stream().map(text -> value(column, (String) text)).toList();
    return switch (test) {
      case "absent" -> new Condition.Absent(column);
      case "in" -> new Condition.In(column, values);
      case "starts_with" -> new Condition.StartsWith(column, (String) values.get(0));
      case "contains" -> new Condition.Contains(column, (String) values.get(0));
      default ->
          new Condition.Compare(column, Condition.Relation.valueOf(upper(test)), values.get(0));
    };
  }

  private static Object value(Column column, String text) {
    return switch (column.type()) {
      case TEXT -> text;
      case TIME -> Instant.parse(text);
      case ID -> UUID.fromString(text);
      case NUMBER -> Long.valueOf(text);
      case BYTES -> Base64.getDecoder().decode(text);
    };
  }

  private static String text(Object value) {
    return value instanceof byte[] bytes ? Bytes.toBase64(bytes) : value.toString();
  }

  private static List<Object> list(String test, Stream<?> operands) {
    return Stream.<Object>concat(Stream.of(test), operands).toList();
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String upper(Object name) {
    return ((String) name).toUpperCase(Locale.ROOT);
  }
}
