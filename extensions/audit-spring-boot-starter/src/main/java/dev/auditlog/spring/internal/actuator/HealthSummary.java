package dev.auditlog.spring.internal.actuator;

import dev.auditlog.AuditLogger;
import dev.auditlog.Health;
import dev.auditlog.ledger.FollowerStatus;
import java.util.LinkedHashMap;
import java.util.Map;

/** All loggers' health, in a form that fits Boot 3.5 and 4 alike. */
record HealthSummary(String status, Map<String, Object> details) {
  static HealthSummary of(Map<String, AuditLogger> loggers) {
    boolean healthy = true;
    Map<String, Object> details = new LinkedHashMap<>();
    for (Map.Entry<String, AuditLogger> logger : loggers.entrySet()) {
      Health health = logger.getValue().health();
      healthy &= health.healthy();
      Map<String, Object> facts = new LinkedHashMap<>();
      facts.put("storeReachable", health.storeReachable());
      facts.put("queueDepth", health.queueDepth());
      facts.put("journalBacklog", health.journalBacklog());
      facts.put("failures", health.failures());
      health.lastSealing().ifPresent(time -> facts.put("lastSealing", time.toString()));
      health.lastMaintenance().ifPresent(time -> facts.put("lastMaintenance", time.toString()));
      facts.put("problems", health.problems());
      facts.put("notices", health.notices());
      if (!health.followers().isEmpty()) {
        Map<String, Object> followers = new LinkedHashMap<>();
        health.followers().forEach(follower -> followers.put(follower.name(), factsOf(follower)));
        facts.put("followers", followers);
      }
      details.put(logger.getKey(), facts);
    }
    return new HealthSummary(healthy ? "UP" : "DOWN", details);
  }

  private static Map<String, Object> factsOf(FollowerStatus follower) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("position", follower.position());
    facts.put("lag", follower.lag());
    facts.put("active", follower.active());
    facts.put("stopped", follower.stopped());
    facts.put("failures", follower.failures());
    follower.lastError().ifPresent(error -> facts.put("lastError", error));
    facts.put("expired", follower.expired());
    facts.put("skipped", follower.skipped());
    return facts;
  }
}
