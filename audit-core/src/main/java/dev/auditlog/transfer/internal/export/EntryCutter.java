package dev.auditlog.transfer.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.snapshot.JsonSnapshot;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.text.FieldText;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes smaller copies of one entry. Every field gets the same room, so small fields stay whole and
 * no large one pushes out another. The id, time, outcome and duration are never cut.
 */
final class EntryCutter {
  private static final String MARKER = Marker.TRUNCATED.text();
  private static final int CHANGE_FRAME =
      "{\"op\":\"replace\",\"path\":,\"before\":,\"after\":},".length();
  private static final int RELATED_FRAME = "{\"type\":\"\",\"id\":\"\"},".length();
  private static final int LEVEL_IN_CHANGE = 2;

  private final Entry whole;
  private final @Nullable Object details;
  private final List<Node> changes;

  EntryCutter(AuditEntry entry) {
    whole = (Entry) entry;
    details = JsonSnapshot.parse(requireNonNullElse(entry.detailsJson(), "null"), "details");
    Node list =
        (Node)
            requireNonNull(
                JsonSnapshot.parse(requireNonNullElse(entry.changesJson(), "[]"), "changes"));
    changes = IntStream.range(0, list.size()).mapToObj(i -> (Node) list.value(i)).toList();
  }

  static int bytes(@Nullable String text) {
    return text == null ? 0 : text.getBytes(UTF_8).length;
  }

  /** The entry with about so many bytes for each field, and with the cut fields listed. */
  AuditEntry cutTo(int room) {
    Entry cut =
        whole.toBuilder()
            .tenant(text(whole.tenant(), room))
            .actorId(text(whole.actorId(), room))
            .actorName(text(whole.actorName(), room))
            .action(requireNonNullElse(text(whole.action(), room), MARKER))
            .module(text(whole.module(), room))
            .resourceType(text(whole.resourceType(), room))
            .resourceId(text(whole.resourceId(), room))
            .resourceName(text(whole.resourceName(), room))
            .detailsJson(bytes(whole.detailsJson()) <= room ? whole.detailsJson() : details(room))
            .changesJson(bytes(whole.changesJson()) <= room ? whole.changesJson() : changes(room))
            .ip(text(whole.ip(), room))
            .userAgent(text(whole.userAgent(), room))
            .requestId(text(whole.requestId(), room))
            .credential(text(whole.credential(), room))
            .subject(text(whole.subject(), room))
            .impersonator(text(whole.impersonator(), room))
            .related(related(room))
            .changeset(text(whole.changeset(), room))
            .build();
    List<String> truncated =
        FieldText.FIELDS.stream()
            .filter(
                field ->
                    whole.truncated().contains(field.column())
                        || !Objects.equals(FieldText.of(field, whole), FieldText.of(field, cut)))
            .map(Field::column)
            .toList();
    return cut.toBuilder().truncated(truncated).build();
  }

  /** The marker keeps the start of one id from being taken for another. */
  private static @Nullable String text(@Nullable String text, int room) {
    if (text == null || bytes(text) <= room) {
      return text;
    }
    long kept = (long) text.length() * (room - MARKER.length()) / bytes(text);
    return kept <= 0 ? null : BoundedJson.cutAt(text, (int) kept);
  }

  private @Nullable String details(int room) {
    if (room < BoundedJson.LEAST_ROOM) {
      return null;
    }
    BoundedJson json = new BoundedJson();
    json.within(details, 0, room);
    return json.out().toString();
  }

  /** The first changes, each with its operation and path whole, so that it is still a change. */
  private @Nullable String changes(int room) {
    BoundedJson json = new BoundedJson();
    long[] sizes = new long[2 * changes.size()];
    long left = room;
    long forValues = room;
    int kept = 0;
    for (Node change : changes) {
      long frame = CHANGE_FRAME + size(json, change, "path");
      long before = size(json, change, "before");
      long after = size(json, change, "after");
      left -= frame + Math.min(before, BoundedJson.LEAST_ROOM);
      left -= Math.min(after, BoundedJson.LEAST_ROOM);
      if (left < 0) {
        break;
      }
      forValues -= frame;
      sizes[2 * kept] = before;
      sizes[2 * kept + 1] = after;
      kept++;
    }
    long share = BoundedJson.share(sizes, forValues);
    for (Node change : changes.subList(0, kept)) {
      json.out().append(json.out().isEmpty() ? '[' : ',');
      for (int i = 0; i < change.size(); i++) {
        String name = change.name(i);
        json.out().append(i == 0 ? "{\"" : ",\"").append(name).append("\":");
        boolean value = name.equals("before") || name.equals("after");
        json.within(change.value(i), LEVEL_IN_CHANGE, value ? share : Long.MAX_VALUE);
      }
      json.out().append('}');
    }
    return kept == 0 ? null : json.out().append(']').toString();
  }

  private static long size(BoundedJson json, Node change, String member) {
    int at = change.indexOf(member);
    return at < 0 ? 0 : json.size(change.value(at), LEVEL_IN_CHANGE);
  }

  private List<RelatedResource> related(int room) {
    int left = room;
    int kept = 0;
    for (RelatedResource each : whole.related()) {
      left -= RELATED_FRAME + bytes(each.type()) + bytes(each.id());
      if (left < 0) {
        break;
      }
      kept++;
    }
    return whole.related().subList(0, kept);
  }
}
