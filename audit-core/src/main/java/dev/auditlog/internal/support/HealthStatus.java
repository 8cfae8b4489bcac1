package dev.auditlog.internal.support;

import dev.auditlog.error.AuditException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the background work last found, for the health report. Thread-safe. */
public final class HealthStatus {
  private static final Logger LOG = LoggerFactory.getLogger("dev.auditlog");

  /** A kind of work that can be in trouble by itself. */
  public enum Topic {
    STORE,
    JOURNAL,
    JOURNAL_DAMAGE,
    WRITE_AHEAD_LOG,
    SEALING,
    REFUSED_RECEIPTS,
    CHECKPOINT_LISTENER,
    UPKEEP,
    PURGING,
    UNPURGEABLE,
    ERASING
  }

  private final Map<Topic, String> problems = new ConcurrentHashMap<>();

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

  public Optional<String> problem(Topic topic) {
    return Optional.ofNullable(problems.get(topic));
  }

  public List<String> problems() {
    return new TreeMap<>(problems)
        .entrySet().stream().map(each -> name(each.getKey()) + ": " + each.getValue()).toList();
  }

  /** Only our own messages are known to hold no entry's values. Of others, says what and where. */
  public static String describe(Throwable fault) {
    if (fault instanceof AuditException) {
      return String.valueOf(fault.getMessage());
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return fault.getClass().getName() + (trace.length == 0 ? "" : " at " + trace[0]);
  }

  private static String name(Topic topic) {
    return topic.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
