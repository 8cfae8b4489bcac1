package dev.auditlog.write.internal;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.entry.internal.Tenants;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.Details;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.write.EntryBuilder;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The fluent entry: collects what the caller says, and hands the finished entry to a sink. */
public final class EntryDraft implements EntryBuilder {
  private final EntryRules intake;
  private final EntrySink sink;
  private final String action;
  private final Details details;
  private final List<RelatedResource> related = new ArrayList<>(0);
  private StoredJson changes = StoredJson.NONE;
  private Outcome outcome = Outcome.SUCCESS;
  private List<Class<?>> refusals = List.of();
  private @Nullable String tenant;
  private @Nullable String actorId;
  private @Nullable String actorName;
  private @Nullable String impersonator;
  private @Nullable String changeset;
  private @Nullable String credential;
  private @Nullable String ip;
  private @Nullable String userAgent;
  private @Nullable String requestId;
  private @Nullable String resourceType;
  private @Nullable String resourceId;
  private @Nullable String resourceName;
  private @Nullable String module;
  private @Nullable String subject;
  private @Nullable Instant at;
  private @Nullable String sourceId;
  private @Nullable Long durationMicros;

  public EntryDraft(EntryRules intake, EntrySink sink, String action) {
    this.intake = intake;
    this.sink = sink;
    this.action = Require.notBlank(action, "action");
    details = intake.details();
    AuditContext context = AuditContext.current();
    AuditContext.Actor actor = context.actor();
    tenant = context.tenant();
    actorId = actor.id();
    actorName = actor.name();
    // Without the actor, whose source must be asked only once.
    impersonator = context.withActor(null).impersonator();
    if (impersonator == null && actor.impersonator() != null && intake.takesLaterFields()) {
      // Nobody asked for it here, so it must not cost the entry on an older schema.
      impersonator = actor.impersonator();
    }
    credential = context.credential();
    ip = context.ip();
    userAgent = context.userAgent();
    requestId = context.requestId();
  }

  @Override
  public EntryBuilder tenant(@Nullable String id) {
    tenant = id == null ? null : Tenants.check(id);
    return this;
  }

  @Override
  public EntryBuilder actor(@Nullable String id) {
    return actor(id, null);
  }

  @Override
  public EntryBuilder actor(@Nullable String id, @Nullable String name) {
    actorId = id;
    actorName = name;
    return this;
  }

  @Override
  public EntryBuilder impersonator(@Nullable String id) {
    impersonator = id;
    return this;
  }

  @Override
  public EntryBuilder related(@Nullable String type, @Nullable String id) {
    if (type != null && id != null) {
      related.add(new Related(type, id));
    }
    return this;
  }

  @Override
  public EntryBuilder changeset(@Nullable String id) {
    changeset = id;
    return this;
  }

  @Override
  public EntryBuilder credential(@Nullable String id) {
    credential = id;
    return this;
  }

  @Override
  public EntryBuilder ip(@Nullable String text) {
    ip = text;
    return this;
  }

  @Override
  public EntryBuilder userAgent(@Nullable String text) {
    userAgent = text;
    return this;
  }

  @Override
  public EntryBuilder requestId(@Nullable String text) {
    requestId = text;
    return this;
  }

  @Override
  public EntryBuilder resource(@Nullable String type, @Nullable String id) {
    return resource(type, id, null);
  }

  @Override
  public EntryBuilder resource(@Nullable String type, @Nullable String id, @Nullable String name) {
    resourceType = type;
    resourceId = id;
    resourceName = name;
    return this;
  }

  @Override
  public EntryBuilder module(@Nullable String name) {
    module = name;
    return this;
  }

  @Override
  public EntryBuilder outcome(Outcome outcome) {
    this.outcome = Require.notNull(outcome, "outcome");
    return this;
  }

  @Override
  public EntryBuilder subject(@Nullable String id) {
    subject = id;
    return this;
  }

  @Override
  public EntryBuilder detail(String key, @Nullable Object value) {
    details.put(Require.notNull(key, "key"), value);
    return this;
  }

  @Override
  public EntryBuilder shallowDetail(String key, @Nullable Object value) {
    details.putShallow(Require.notNull(key, "key"), value);
    return this;
  }

  @Override
  public EntryBuilder details(@Nullable Object value) {
    details.merge(value);
    return this;
  }

  @Override
  public EntryBuilder detailsJson(@Nullable String json) {
    if (json != null && !json.isEmpty()) {
      details.mergeJson(json, "detailsJson");
    }
    return this;
  }

  @Override
  public EntryBuilder changes(@Nullable Object before, @Nullable Object after) {
    changes = intake.changes(before, after);
    return this;
  }

  @Override
  public EntryBuilder at(@Nullable Instant time) {
    at = time == null ? null : EntryRules.time(time, "at");
    return this;
  }

  @Override
  public EntryBuilder sourceId(@Nullable String text) {
    sourceId = text == null || text.isEmpty() ? null : text;
    return this;
  }

  @Override
  public EntryBuilder duration(@Nullable Duration duration) {
    Require.that(duration == null || !duration.isNegative(), "duration must not be negative.");
    durationMicros = duration == null ? null : TimeUnit.MICROSECONDS.convert(duration);
    return this;
  }

  @Override
  public EntryBuilder failureOn(Class<? extends Throwable> refusal, Class<?>... more) {
    List<Class<?>> all = new ArrayList<>(refusals);
    all.add(refusal);
    Collections.addAll(all, Require.notNull(more, "failureOn"));
    for (Class<?> type : all) {
      Require.that(
          type != null && Throwable.class.isAssignableFrom(type),
          "failureOn takes only exception classes.");
    }
    refusals = all;
    return this;
  }

  @Override
  public Entry build() {
    return intake.handOut(entry());
  }

  @Override
  public AuditEntry log() {
    return sink.log(entry());
  }

  @Override
  public AuditEntry logIn(Connection connection) {
    return sink.logIn(Require.notNull(connection, "connection"), entry());
  }

  @Override
  public CompletableFuture<AuditEntry> logAsync() {
    return sink.logAsync(entry());
  }

  @Override
  public <X extends Throwable> void run(Work<X> work) throws X {
    Require.notNull(work, "work");
    this.<Boolean, X>call(
        () -> {
          work.run();
          return true;
        });
  }

  @Override
  public <T extends @Nullable Object, X extends Throwable> T call(Computation<T, X> work) throws X {
    Require.notNull(work, "work");
    // Refuses a mistake before the work is done.
    build(outcome, null, intake.details());
    long start = System.nanoTime();
    T result;
    try {
      result = work.call();
    } catch (Throwable thrown) {
      logThrown(thrown, microsSince(start));
      throw thrown;
    }
    sink.log(build(outcome, microsSince(start), details));
    return result;
  }

  private void logThrown(Throwable thrown, long micros) {
    try {
      boolean refused = refusals.stream().anyMatch(type -> type.isInstance(thrown));
      sink.log(
          build(
              refused ? Outcome.FAILURE : Outcome.ERROR,
              micros,
              details.with("exception", thrown.getClass().getName())));
    } catch (RuntimeException | Error failure) {
      // Callers often catch the work's exception and never look at what it suppressed.
      LoggerFactory.getLogger(EntryBuilder.class)
          .warn("The entry for work that threw was not logged: {}", failure.getClass().getName());
      if (!failure.equals(thrown)) {
        thrown.addSuppressed(failure);
      }
    }
  }

  private static long microsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1000;
  }

  private Entry entry() {
    return build(outcome, durationMicros, details);
  }

  private Entry build(Outcome outcome, @Nullable Long durationMicros, Details details) {
    intake.checkTenant(tenant);
    Require.that(
        sourceId == null || at != null,
        "sourceId needs at(time), since the entry's id holds its time.");
    Instant time = at == null ? intake.now() : at;
    UUID id = sourceId == null ? EntryIds.next(time) : EntryIds.fromSource(time, tenant, sourceId);
    Entry given =
        Entry.builder(id, time, action)
            .tenant(tenant)
            .actorId(actorId)
            .actorName(actorName)
            .module(module)
            .resourceType(resourceType)
            .resourceId(resourceId)
            .resourceName(resourceName)
            .outcome(outcome)
            .ip(ip)
            .userAgent(userAgent)
            .requestId(requestId)
            .credential(credential)
            .subject(subject)
            .durationMicros(durationMicros)
            .impersonator(impersonator)
            .related(related)
            .changeset(changeset)
            .build();
    return intake.finish(given, details.capture(), changes);
  }
}
