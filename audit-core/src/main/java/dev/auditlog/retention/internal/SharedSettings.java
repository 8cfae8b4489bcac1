package dev.auditlog.retention.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.spi.StateTable;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Tells the other loggers how this one keeps entries, and learns how they do. Loggers with the same
 * settings share one row. The rows can only delay a purge, so nothing seals them. Thread-safe.
 */
public final class SharedSettings {
  private static final String PREFIX = "retention ";
  private static final Duration COUNTS_FOR = Duration.ofDays(1);
  private static final Duration RENEWED_AFTER = Duration.ofMinutes(5);

  /**
   * A time in which no logger told its settings counts as this long at most. After an outage, a
   * restore or a weekend, the first logger back must not take all the others for gone.
   */
  private static final Duration LONGEST_SILENCE = Duration.ofHours(12);

  private final MaintenanceContext context;
  private final byte[] content;
  private final String name;
  private final BoundedCache<String, Peer> parsed = new BoundedCache<>(64);
  private volatile boolean announced;

  /** The settings of some other logger. */
  record Peer(PolicyRules rules, boolean archives) {}

  public SharedSettings(MaintenanceContext context, RetentionPolicy policy, boolean archives) {
    this.context = context;
    this.content =
        JsonTree.write(new TreeMap<>(Map.of("policy", policy.describe(), "archive", archives)))
            .getBytes(UTF_8);
    this.name = PREFIX + HexFormat.of().formatHex(Sha256.of(content), 0, 16);
  }

  /** Whether {@link #announce} has succeeded once. */
  public boolean isAnnounced() {
    return announced;
  }

  /** Keeps this logger's row alive, and removes those that have long been dead. */
  public void announce() {
    Optional<Map<String, Instant>> rows = rows();
    if (rows.isPresent()) {
      Instant now = context.sharedNow();
      Instant own = rows.get().get(name);
      Duration uncounted = uncountedSilence(rows.get(), now);
      if (own == null || own.isBefore(now.minus(RENEWED_AFTER))) {
        context
            .store()
            .transaction(
                tables -> {
                  StateTable state = tables.state().orElseThrow();
                  if (!state.touch(name, now)) {
                    state.write(name, now, content);
                  }
                  rows.get()
                      .forEach(
                          (other, touched) -> {
                            if (!other.equals(name)
                                && touched
                                    .plus(uncounted)
                                    .isBefore(now.minus(COUNTS_FOR.multipliedBy(30)))) {
                              state.delete(other);
                            } else if (!other.equals(name) && !uncounted.isZero()) {
                              state.touch(other, touched.plus(uncounted));
                            }
                          });
                  return true;
                });
      }
      announced = true;
    }
  }

  /**
   * By name, the other settings that were in use in the last day. Empty if the store cannot share
   * any.
   */
  Optional<Map<String, Peer>> peers(Instant sharedNow) {
    Instant since = sharedNow.minus(COUNTS_FOR).minus(RENEWED_AFTER);
    return rows()
        .map(
            rows ->
                rows.entrySet().stream()
                    .filter(
                        row ->
                            !row.getKey().equals(name)
                                && row.getValue()
                                    .plus(uncountedSilence(rows, sharedNow))
                                    .isAfter(since))
                    .collect(Collectors.toMap(Map.Entry::getKey, row -> peer(row.getKey()))));
  }

  private static Duration uncountedSilence(Map<String, Instant> rows, Instant now) {
    Duration silence =
        Duration.between(rows.values().stream().max(Instant::compareTo).orElse(now), now);
    return silence.compareTo(LONGEST_SILENCE) > 0 ? silence.minus(LONGEST_SILENCE) : Duration.ZERO;
  }

  private Optional<Map<String, Instant>> rows() {
    return context.store().read(tables -> tables.state().map(state -> state.touched(PREFIX)));
  }

  private Peer peer(String row) {
    Peer peer = parsed.get(row);
    if (peer == null) {
      peer =
          parse(
              context
                  .store()
                  .read(tables -> tables.state().flatMap(state -> state.read(row)))
                  .orElse(new byte[0]));
      parsed.put(row, peer);
    }
    return peer;
  }

  private static Peer parse(byte[] content) {
    try {
      Map<?, ?> settings = (Map<?, ?>) requireNonNull(JsonTree.parse(new String(content, UTF_8)));
      Map<?, ?> policy = (Map<?, ?>) requireNonNull(settings.get("policy"));
      if (settings.size() == 2 && policy.size() == 3) {
        return new Peer(
            new PolicyRules(RetentionPolicy.parse(policy)),
            (Boolean) requireNonNull(settings.get("archive")));
      }
    } catch (RuntimeException ignored) {
      // As below.
    }
    // It is damaged, or from a later version with rules that this one does not know.
    return new Peer(new PolicyRules(RetentionPolicy.of(null)), false);
  }
}
