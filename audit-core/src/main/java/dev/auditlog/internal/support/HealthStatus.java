package dev.auditlog.internal.support;

import dev.auditlog.error.AuditException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the background work last found, for the health report. Thread-safe. A problem can take a
 * node out of service; a notice tells of a wait or a limit that needs no haste.
 */
public final class HealthStatus {
  private static final Logger LOG = LoggerFactory.getLogger("dev.auditlog");

  /** A kind of work that can be in trouble by itself. */
  public enum Topic {
    STORE,
    JOURNAL,
    JOURNAL_DAMAGE,
    WRITE_AHEAD_LOG,
    WRITE_AHEAD_DAMAGE,
    SEALING,
    SIGNING,
    RESTART,
    REFUSED_RECEIPTS,
    CHECKPOINT_LISTENER,
    UPKEEP,
    CLOCK,
    SHARED_SETTINGS,
    HISTORY_SUMMARY,
    TOTALS,
    PURGING,
    UNPURGEABLE,
    ERASING,
    DATA_KEYS,
    THREADS
  }

  private final Map<Topic, String> problems = new ConcurrentHashMap<>();
  private final Map<Topic, String> notices = new ConcurrentHashMap<>();
  private final Map<Topic, Supplier<Optional<String>>> probes = new ConcurrentHashMap<>();

  /** Notes a problem, and logs it unless it is already known. */
  public void report(Topic topic, String problem) {
    if (!problem.equals(problems.put(topic, problem))) {
      LOG.warn("Audit log, {}: {}", name(topic), problem);
    }
  }

  public void report(Topic topic, Throwable fault) {
    report(topic, describe(fault));
  }

  public void clear(Topic topic) {
    if (problems.containsKey(topic) && problems.remove(topic) != null) {
      LOG.info("Audit log, {}: working again.", name(topic));
    }
  }

  /** Sets a topic's notice, and logs it unless it is already known. Null ends it. */
  public void notice(Topic topic, @Nullable String notice) {
    if (notice == null) {
      notices.remove(topic);
    } else if (!notice.equals(notices.put(topic, notice))) {
      LOG.info("Audit log, {}: {}", name(topic), notice);
    }
  }

  /**
   * Adds a check for a problem that nobody is there to report, such as work that hangs. It runs for
   * each report in which the topic has no other problem, and must not block.
   */
  public void probe(Topic topic, Supplier<Optional<String>> check) {
    probes.put(topic, check);
  }

  /** The problem that was reported. */
  public Optional<String> problem(Topic topic) {
    return Optional.ofNullable(problems.get(topic));
  }

  public List<String> problems() {
    Map<Topic, String> all = new HashMap<>(problems);
    probes.forEach((topic, check) -> check.get().ifPresent(found -> all.putIfAbsent(topic, found)));
    return sentences(all);
  }

  public List<String> notices() {
    return sentences(notices);
  }

  /** Only our own messages are known to hold no entry's values. Of others, says what and where. */
  public static String describe(Throwable fault) {
    if (fault instanceof AuditException) {
      return String.valueOf(fault.getMessage());
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return fault.getClass().getName() + (trace.length == 0 ? "" : " at " + trace[0]);
  }

  private static List<String> sentences(Map<Topic, String> byTopic) {
    return new TreeMap<>(byTopic)
        .entrySet().stream().map(each -> name(each.getKey()) + ": " + each.getValue()).toList();
  }

  private static String name(Topic topic) {
    return topic.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
