package dev.auditlog.entry;

import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.entry.internal.Tenants;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Who is acting, for a stretch of code, so that code deep in a request names only the action.
 *
 * <pre>{@code
 * try (var scope = AuditContext.current().withTenant("org_1").withActor("usr_7", "Ada").open()) {
 *   audit.event("booking.cancelled").log();
 * }
 * }</pre>
 *
 * <p>A context is immutable and thread-safe; {@link #open()} makes it the calling thread's current
 * one. Start from {@link #current()} to add to the surrounding scope, or from {@link #empty()} to
 * inherit nothing. Null clears a value. No thread inherits a context unless its work is wrapped.
 */
public final class AuditContext {
  private static final AuditContext EMPTY =
      new AuditContext(null, () -> null, null, null, null, null, null);
  private static final ThreadLocal<@Nullable Scope> INNERMOST = new ThreadLocal<>();

  private final @Nullable String tenant;
  private final Supplier<@Nullable Actor> actor;
  private final @Nullable String credential;
  private final @Nullable String ip;
  private final @Nullable String userAgent;
  private final @Nullable String requestId;
  private final @Nullable String impersonator;

  private AuditContext(
      @Nullable String tenant,
      Supplier<@Nullable Actor> actor,
      @Nullable String credential,
      @Nullable String ip,
      @Nullable String userAgent,
      @Nullable String requestId,
      @Nullable String impersonator) {
    this.tenant = tenant;
    this.actor = actor;
    this.credential = credential;
    this.ip = ip;
    this.userAgent = userAgent;
    this.requestId = requestId;
    this.impersonator = impersonator;
  }

  /** The context of this thread's innermost open scope, or the empty one. */
  public static AuditContext current() {
    Scope scope = INNERMOST.get();
    return scope == null ? EMPTY : scope.context;
  }

  /** The context with no values: the start for a new request or job. */
  public static AuditContext empty() {
    return EMPTY;
  }

  /**
   * A copy with this tenant.
   *
   * @throws InvalidArgumentException if it is blank, over 100 characters or not storable text
   */
  @CheckReturnValue
  public AuditContext withTenant(@Nullable String id) {
    return new AuditContext(
        id == null ? null : Tenants.check(id),
        actor,
        credential,
        ip,
        userAgent,
        requestId,
        impersonator);
  }

  /** A copy with this actor, and without the name of the one before. */
  @CheckReturnValue
  public AuditContext withActor(@Nullable String id) {
    return withActor(id, null);
  }

  /** A copy with this actor. */
  @CheckReturnValue
  public AuditContext withActor(@Nullable String id, @Nullable String name) {
    Actor fixed = Actor.of(id, name);
    return withActorFrom(() -> fixed);
  }

  /**
   * A copy that asks for the actor whenever an entry is begun or work is wrapped, on that thread:
   * for a scope that opens before the user is authenticated. If the source gives null or throws,
   * the entry has no actor.
   */
  @CheckReturnValue
  public AuditContext withActorFrom(Supplier<@Nullable Actor> source) {
    return new AuditContext(
        tenant,
        Require.notNull(source, "source"),
        credential,
        ip,
        userAgent,
        requestId,
        impersonator);
  }

  /** A copy with this API key's or session's id, which must not be the secret itself. */
  @CheckReturnValue
  public AuditContext withCredential(@Nullable String id) {
    return new AuditContext(tenant, actor, id, ip, userAgent, requestId, impersonator);
  }

  /** A copy with this client address. */
  @CheckReturnValue
  public AuditContext withIp(@Nullable String text) {
    return new AuditContext(tenant, actor, credential, text, userAgent, requestId, impersonator);
  }

  /** A copy with this user agent. */
  @CheckReturnValue
  public AuditContext withUserAgent(@Nullable String text) {
    return new AuditContext(tenant, actor, credential, ip, text, requestId, impersonator);
  }

  /** A copy with this request id. */
  @CheckReturnValue
  public AuditContext withRequestId(@Nullable String text) {
    return new AuditContext(tenant, actor, credential, ip, userAgent, text, impersonator);
  }

  /** A copy with the id of whoever really acts as the actor, such as support staff or an agent. */
  @CheckReturnValue
  public AuditContext withImpersonator(@Nullable String id) {
    return new AuditContext(tenant, actor, credential, ip, userAgent, requestId, id);
  }

  /** The tenant. */
  public @Nullable String tenant() {
    return tenant;
  }

  /** The actor as of now: id and name from one look at their source. */
  public Actor actor() {
    try {
      Actor found = actor.get();
      return found == null ? Actor.NOBODY : found;
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(AuditContext.class)
          .warn(
              "The actor's source threw {}, so the entry names no actor.", e.getClass().getName());
      return Actor.NOBODY;
    }
  }

  /** The actor's id as of now. */
  public @Nullable String actorId() {
    return actor().id();
  }

  /** The actor's name as of now. */
  public @Nullable String actorName() {
    return actor().name();
  }

  /** Who really acts, as {@link #withImpersonator} set it, or else as the actor's source says. */
  public @Nullable String impersonator() {
    return impersonator == null ? actor().impersonator() : impersonator;
  }

  /** Which API key or session the actor uses. */
  public @Nullable String credential() {
    return credential;
  }

  /** The client's address. */
  public @Nullable String ip() {
    return ip;
  }

  /** The client's user agent. */
  public @Nullable String userAgent() {
    return userAgent;
  }

  /** The request's id. */
  public @Nullable String requestId() {
    return requestId;
  }

  /** Makes this the calling thread's context until the scope is closed. */
  @CheckReturnValue
  public Scope open() {
    Scope scope = new Scope(this, INNERMOST.get());
    INNERMOST.set(scope);
    return scope;
  }

  /** A task that runs in the context that is current now, and leaves none behind. */
  @CheckReturnValue
  public static Runnable wrap(Runnable task) {
    Require.notNull(task, "task");
    AuditContext context = handedOver();
    return () -> {
      try (Scope ignored = context.open()) {
        task.run();
      }
    };
  }

  /** A task that runs in the context that is current now, and leaves none behind. */
  @CheckReturnValue
  public static <T extends @Nullable Object> Callable<T> wrap(Callable<T> task) {
    Require.notNull(task, "task");
    AuditContext context = handedOver();
    return () -> {
      try (Scope ignored = context.open()) {
        return task.call();
      }
    };
  }

  /** An executor that runs each task in the context of the thread that submitted it. */
  @CheckReturnValue
  public static Executor wrap(Executor executor) {
    Require.notNull(executor, "executor");
    return task -> executor.execute(wrap(task));
  }

  /** The same for an executor service. Shutting down either shuts down both. */
  @CheckReturnValue
  public static ExecutorService wrap(ExecutorService executor) {
    return new ContextExecutorService(Require.notNull(executor, "executor"));
  }

  // An actor's source usually reads a thread-local, which means someone else on another thread.
  private static AuditContext handedOver() {
    AuditContext context = current();
    Actor now = context.actor();
    return context.withActorFrom(() -> now);
  }

  /** An actor's id and name. Immutable and thread-safe. */
  public static final class Actor {
    private static final Actor NOBODY = new Actor(null, null, null);

    private final @Nullable String id;
    private final @Nullable String name;
    private final @Nullable String impersonator;

    private Actor(@Nullable String id, @Nullable String name, @Nullable String impersonator) {
      this.impersonator = impersonator;
      this.id = id;
      this.name = name;
    }

    /** An actor of whom either may be unknown. */
    public static Actor of(@Nullable String id, @Nullable String name) {
      return new Actor(id, name, null);
    }

    /**
     * This actor, with somebody else really acting. Entries name that one unless they or their
     * context name another, or their store has no column for it.
     */
    @CheckReturnValue
    public Actor impersonatedBy(@Nullable String impersonator) {
      return new Actor(id, name, impersonator);
    }

    /** Who really acts as this actor. */
    public @Nullable String impersonator() {
      return impersonator;
    }

    /** The id. */
    public @Nullable String id() {
      return id;
    }

    /** The name. */
    public @Nullable String name() {
      return name;
    }
  }

  /** The time during which a context is current. It belongs to the thread that opened it. */
  public static final class Scope implements AutoCloseable {
    private final AuditContext context;
    private final @Nullable Scope outer;
    private final Thread owner = Thread.currentThread();

    private Scope(AuditContext context, @Nullable Scope outer) {
      this.context = context;
      this.outer = outer;
    }

    /**
     * Restores the context from before, and ends any scope that was left open inside this one.
     * Closing again does nothing.
     *
     * @throws IllegalStateException on any thread but the one that opened it
     */
    @Override
    public void close() {
      if (!owner.equals(Thread.currentThread())) {
        throw new IllegalStateException(
            "Close a scope on the thread that opened it. AuditContext.wrap takes a context to another thread.");
      }
      for (Scope open = INNERMOST.get(); open != null; open = open.outer) {
        if (open.equals(this)) {
          INNERMOST.set(outer);
          return;
        }
      }
    }
  }
}
