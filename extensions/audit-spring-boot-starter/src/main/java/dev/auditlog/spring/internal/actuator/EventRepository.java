package dev.auditlog.spring.internal.actuator;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.AuditException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.spring.internal.config.TenantFallback;
import dev.auditlog.spring.internal.tx.DeferredLogging;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.audit.AuditEvent;
import org.springframework.boot.actuate.audit.AuditEventRepository;

/** Actuator's audit events as entries: the type is the action, and the principal the actor. */
public final class EventRepository implements AuditEventRepository {
  /** The datum that becomes the actor's name. */
  public static final String ACTOR_NAME = "actorName";

  private static final String SECURITY = "security";
  private static final String OTHERS = "actuator";
  private static final Pattern SECURITY_TYPE =
      Pattern.compile("(AUTHENTICATION|AUTHORIZATION|LOGOUT)_.*");
  private static final int MOST_FOUND = 1000;

  private final AuditLogger logger;
  private final List<String> ignored;

  EventRepository(AuditLogger logger, List<String> ignored) {
    this.logger = logger;
    this.ignored = ignored;
  }

  @Override
  public void add(AuditEvent event) {
    String type = event.getType();
    if (ignored.contains(type)) {
      return;
    }
    Map<String, Object> data = new LinkedHashMap<>(event.getData());
    boolean security = SECURITY_TYPE.matcher(type).matches();
    if (security) {
      // Where Actuator's own listeners made the event, these hold a session id and what was typed.
      data.keySet().removeAll(Set.of("details", "message"));
    }
    Object name = data.remove(ACTOR_NAME);
    boolean failure = type.endsWith("_FAILURE");
    // An event that is made now takes the logger's clock, which may not be the system's.
    boolean fresh = Duration.between(event.getTimestamp(), Instant.now()).abs().toSeconds() < 1;
    try {
      DeferredLogging.log(
          logger,
          logger
              .event(type)
              .tenant(TenantFallback.usable(logger, AuditContext.current().tenant()))
              .module(security ? SECURITY : OTHERS)
              .actor(event.getPrincipal(), name == null ? null : name.toString())
              .outcome(failure ? Outcome.FAILURE : Outcome.SUCCESS)
              .details(data.isEmpty() ? null : data)
              .at(fresh ? null : event.getTimestamp())
              .build());
    } catch (AuditException e) {
      // Nobody gets in unrecorded, but a refusal must stay a refusal.
      if (!failure) {
        throw e;
      }
      DeferredLogging.reportLoss(e);
    }
  }

  /** The newest thousand that match, oldest first. */
  @Override
  public List<AuditEvent> find(
      @Nullable String principal, @Nullable Instant after, @Nullable String type) {
    AuditQuery query = logger.query().module(SECURITY, OTHERS);
    query = principal == null ? query : query.actor(principal);
    query = type == null ? query : query.action(type);
    query =
        after == null || after.isBefore(Instant.EPOCH)
            ? query
            : query.from(after.truncatedTo(ChronoUnit.MICROS).plusNanos(1000));
    try (Stream<AuditEntry> entries = query.stream()) {
      List<AuditEvent> found =
          entries
              .limit(MOST_FOUND)
              .map(EventRepository::eventOf)
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.reverse(found);
      return found;
    }
  }

  private static AuditEvent eventOf(AuditEntry entry) {
    Map<String, Object> data = new LinkedHashMap<>();
    Object details = entry.details();
    if (details instanceof Map<?, ?> members) {
      members.forEach((key, value) -> data.put(String.valueOf(key), value));
    }
    return new AuditEvent(entry.occurredAt(), entry.actorId(), entry.action(), data);
  }
}
