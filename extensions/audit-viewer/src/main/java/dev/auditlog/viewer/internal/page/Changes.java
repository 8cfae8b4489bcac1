package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.bdi;
import static j2html.TagCreator.code;
import static j2html.TagCreator.del;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.ins;
import static j2html.TagCreator.li;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An entry's changes, in a line or in full. */
final class Changes {
  private static final int LONGEST_VALUE = 40;

  private Changes() {}

  /** The first few, as in "nights 2 → 4". */
  static DomContent inBrief(AuditEntry entry, int most) {
    List<Change> changes = readable(entry);
    if (changes.isEmpty()) {
      return text("");
    }
    // Where a value became another is what a reader looks for.
    Stream<Change> shown =
        changes.stream()
            .sorted(Comparator.comparing(change -> change.op() != Change.Op.REPLACE))
            .limit(most);
    return ul().withClass("brief")
        .with(shown.map(Changes::brief))
        .with(
            iff(
                changes.size() > most,
                li("+" + Wording.number(changes.size() - most) + " more").withClass("muted")));
  }

  private static DomContent brief(Change change) {
    String field =
        change.path().isEmpty()
            ? "value"
            : change.path().substring(1).replace('/', '.').replace("~1", "/").replace("~0", "~");
    return li(
        bdi(Wording.shortened(field, LONGEST_VALUE)).withClass("muted"),
        text(" "),
        iff(change.op() != Change.Op.ADD, del(bdi(briefValue(change.before())))),
        iff(change.op() == Change.Op.REPLACE, text(" → ")),
        iff(change.op() == Change.Op.REMOVE, Parts.muted(" removed")),
        iff(change.op() != Change.Op.REMOVE, ins(bdi(briefValue(change.after())))));
  }

  private static String briefValue(@Nullable Object value) {
    return Wording.shortened(
        value instanceof String text && !text.isBlank() ? text : JsonText.compact(value),
        LONGEST_VALUE);
  }

  /** Each, with both sides as JSON. */
  static DomContent inFull(AuditEntry entry) {
    List<Change> changes = readable(entry);
    if (changes.isEmpty()) {
      return text("");
    }
    return table(
            thead(
                tr().with(
                        Stream.of("Field", "Before", "After").map(it -> th(it).withScope("col")))),
            tbody().with(changes.stream().map(Changes::row)))
        .withClass("changes");
  }

  private static DomContent row(Change change) {
    return tr(
        th(code(change.path().isEmpty() ? "(whole value)" : change.path())).withScope("row"),
        td(change.op() == Change.Op.ADD ? Parts.muted("absent") : del(full(change.before()))),
        td(change.op() == Change.Op.REMOVE ? Parts.muted("absent") : ins(full(change.after()))));
  }

  private static String full(@Nullable Object value) {
    return JsonText.indented(JsonText.compact(value));
  }

  /** One row that was edited with SQL must not take the whole list with it. */
  private static List<Change> readable(AuditEntry entry) {
    try {
      return entry.changes();
    } catch (RuntimeException damaged) {
      return List.of();
    }
  }
}
