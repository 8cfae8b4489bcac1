package dev.auditlog.benchmarks;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.hibernate.envers.Audited;

/** An event as Envers and JaVers need it, since they record the states of entities. */
@Entity
@Audited
@Table(name = "envers_event")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields after the empty constructor.
public class EventEntity {
  @Id UUID id;
  Instant occurredAt;
  String tenant;
  String action;
  String module;
  String outcome;
  String actorId;
  String actorName;
  String resourceType;
  String resourceId;
  String resourceName;
  String details;
  String changes;
  String ip;
  String userAgent;
  String requestId;

  EventEntity() {}

  EventEntity(Event event) {
    occurredAt = Instant.now();
    id = new UUID(occurredAt.toEpochMilli() << 16, ThreadLocalRandom.current().nextLong());
    tenant = event.tenant();
    action = event.action();
    module = event.module();
    outcome = "SUCCESS";
    actorId = event.actorId();
    actorName = event.actorName();
    resourceType = event.resourceType();
    resourceId = event.resourceId();
    resourceName = event.resourceName();
    details = PlainTable.json(event.details());
    changes = PlainTable.json(new PlainTable.Changes(event.before(), event.after()));
    ip = event.ip();
    userAgent = event.userAgent();
    requestId = event.requestId();
  }
}
