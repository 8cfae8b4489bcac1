package dev.auditlog.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.write.internal.EntryDraft;
import dev.auditlog.write.internal.EntrySink;
import java.sql.Connection;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Builders whose entries go to a list, for tests that need no store. */
final class Drafts implements EntrySink {
  static final Instant NOW = Instant.parse("2026-02-20T14:30:00.123456789Z");
  static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
  static final EntryRules INTAKE = new EntryRules(CLOCK, Redaction.defaults(), false);

  final List<AuditEntry> logged = new ArrayList<>();
  RuntimeException failure;

  static EntryBuilder event() {
    return new Drafts().event(INTAKE);
  }

  static EntryBuilder event(Redaction redaction) {
    return new Drafts().event(new EntryRules(CLOCK, redaction, false));
  }

  EntryBuilder event(EntryRules intake) {
    return new EntryDraft(intake, this, "booking.updated");
  }

  /** JSON, from text with single quotes. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  /** Builds, and checks what holds for every entry. */
  static AuditEntry built(EntryBuilder builder) {
    AuditEntry entry = builder.build();
    for (String json : new String[] {entry.detailsJson(), entry.changesJson()}) {
      if (json != null) {
        assertThat(json.getBytes(UTF_8).length).isLessThanOrEqualTo(1 << 20);
        assertThat(Limits.clean(json).equals(json)).as("storable").isTrue();
        assertThat(depth(JsonTree.parse(json))).isLessThanOrEqualTo(64);
      }
    }
    assertThat(INTAKE.admit(entry)).isSameAs(entry);
    assertThat(EntryJson.parse(entry.toJson())).isEqualTo(entry);
    return entry;
  }

  private static int depth(Object tree) {
    Collection<?> children =
        tree instanceof Map<?, ?> map ? map.values() : tree instanceof List<?> list ? list : null;
    return children == null ? 0 : 1 + children.stream().mapToInt(Drafts::depth).max().orElse(0);
  }

  static Map<Object, Object> map(Object... keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  static Object nested(int levels, Object innermost) {
    Object value = innermost;
    for (int i = 0; i < levels; i++) {
      value = map("a", value);
    }
    return value;
  }

  @Override
  public AuditEntry log(Entry entry) {
    if (failure != null) {
      throw failure;
    }
    logged.add(entry);
    return entry;
  }

  @Override
  public AuditEntry logIn(Connection connection, Entry entry) {
    return log(entry);
  }

  @Override
  public CompletableFuture<AuditEntry> logAsync(Entry entry) {
    return CompletableFuture.completedFuture(log(entry));
  }
}
