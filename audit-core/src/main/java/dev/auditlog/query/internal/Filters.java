package dev.auditlog.query.internal;

import dev.auditlog.entry.internal.Related;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.scan.LaterColumns;
import dev.auditlog.internal.search.CaseFolding;
import dev.auditlog.internal.search.SearchValues;
import dev.auditlog.internal.search.Terms;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks a filter's arguments and makes its condition. {@code name} is what errors call it. */
record Filters(Set<EncryptedField> encrypted, AuditStore store) {
  // Longer than any folded field, and short of where a database refuses a pattern.
  private static final int MAX_TEXT = 4000;

  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");

  static Condition tenant(String id) {
    String stored = Limits.identifier(Column.TENANT, Require.notBlank(id, "tenant"));
    return Condition.is(Column.TENANT, stored);
  }

  static Condition withoutTenant() {
    return Condition.is(Column.TENANT, "");
  }

  static Condition exact(Column column, String name, String... values) {
    Set<String> stored = new LinkedHashSet<>();
    for (String value : Require.notNull(values, name)) {
      stored.add(Limits.identifier(column, Require.notNull(value, name)));
    }
    return new Condition.In(column, List.copyOf(stored));
  }

  static Condition actionStartsWith(String text) {
    String start = Limits.clean(Require.notNull(text, "actionStartsWith"));
    return start.length() > MAX_TEXT
        ? Condition.any()
        : new Condition.StartsWith(Column.ACTION, start);
  }

  static Condition actionContains(String text) {
    return contains(Require.notNull(text, "actionContains"), Column.FOLDED_ACTION);
  }

  Condition ip(String name, String... addresses) {
    requirePlain(EncryptedField.IP, name);
    return exact(Column.IP, name, addresses);
  }

  /** An exact filter on a column that the store may lack. */
  Condition later(Column column, String name, String... values) {
    requireLaterColumns(name);
    return exact(column, name, values);
  }

  Condition involving(String type, String id) {
    requireLaterColumns("involving");
    Related stored =
        new Related(
            Limits.identifier(Column.RESOURCE_TYPE, Require.notNull(type, "involving's type")),
            Limits.identifier(Column.RESOURCE_ID, Require.notNull(id, "involving's id")));
    return Condition.any(
        Condition.all(
            Condition.is(Column.RESOURCE_TYPE, stored.type()),
            Condition.is(Column.RESOURCE_ID, stored.id())),
        new Condition.Contains(Column.RELATED, stored.toJson()));
  }

  Condition actorNameContains(String name, String text) {
    requirePlain(EncryptedField.ACTOR_NAME, name);
    return contains(Require.notNull(text, name), Column.FOLDED_ACTOR_NAME);
  }

  Condition search(String text) {
    Require.notNull(text, "search");
    return encrypted.contains(EncryptedField.ACTOR_NAME)
        ? contains(text, Column.FOLDED_ACTION, Column.FOLDED_REST)
        : contains(text, Column.FOLDED_ACTION, Column.FOLDED_ACTOR_NAME, Column.FOLDED_REST);
  }

  Condition detail(String pointer, Object value) {
    requirePlain(EncryptedField.DETAILS, "detail");
    requirePointer(pointer, "detail's pointer");
    Object logged = SearchValues.asLogged(Require.notNull(value, "detail's value"));
    if (logged instanceof String text) {
      return term(Terms.string(pointer, text));
    }
    if (logged instanceof Number || logged instanceof Boolean) {
      return term(Terms.unquoted(pointer, logged.toString()).orElseThrow());
    }
    throw new InvalidArgumentException(
        "detail's value must be logged as a JSON string, number or boolean. Point at one of its parts.");
  }

  /** A request cannot say whether its text is a string, so both readings match. */
  Condition detailText(String name, String pointer, String text) {
    requirePlain(EncryptedField.DETAILS, name);
    requirePointer(pointer, "The pointer in " + name);
    Condition string = term(Terms.string(pointer, text));
    return Terms.unquoted(pointer, text).map(t -> Condition.any(string, term(t))).orElse(string);
  }

  Condition changed(String name, String pointer) {
    requirePlain(EncryptedField.CHANGES, name);
    requirePointer(pointer, name);
    return term(Terms.changed(pointer));
  }

  private static Condition term(String term) {
    return new Condition.Contains(Column.TERMS, term);
  }

  private static Condition contains(String text, Column... columns) {
    String part = CaseFolding.fold(Limits.clean(text));
    if (part.length() > MAX_TEXT) {
      return Condition.any();
    }
    return new Condition.Any(
        Stream.of(columns).<Condition>map(column -> new Condition.Contains(column, part)).toList());
  }

  private static void requirePointer(String pointer, String name) {
    Require.notNull(pointer, name);
    Require.that(
        (pointer.isEmpty() || pointer.startsWith("/")) && !BAD_ESCAPE.matcher(pointer).find(),
        name
            + " must be a JSON Pointer, such as /items/0/sku, with ~0 for ~ and ~1 for / in a key.");
  }

  private void requireLaterColumns(String name) {
    // A logger that has been idle may not have seen the schema change yet.
    if (!LaterColumns.areIn(store)
        && !store.query(EntryTable::columns).contains(Column.CHANGESET)) {
      throw LaterColumns.missing(name);
    }
  }

  private void requirePlain(EncryptedField field, String name) {
    if (encrypted.contains(field)) {
      throw new InvalidArgumentException(
          name + " cannot be used, because " + field + " is encrypted. Filter on another field.");
    }
  }
}
