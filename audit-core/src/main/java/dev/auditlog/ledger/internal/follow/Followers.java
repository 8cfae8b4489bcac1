package dev.auditlog.ledger.internal.follow;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.internal.support.Supervisor;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.internal.support.UninterruptibleThread;
import dev.auditlog.ledger.FollowerStatus;
import dev.auditlog.ledger.internal.feed.Feed;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.spi.Condition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A logger's named followers, each with a thread. Thread-safe once started. */
public final class Followers {
  private static final Logger LOG = LoggerFactory.getLogger("dev.auditlog");
  private static final Duration EXIT = Duration.ofSeconds(2);

  private final MaintenanceContext context;
  private final Feed feed;
  private final FollowerTable table;
  private final List<NamedFollower> registered;
  private final Bookmark endAtStart;
  private final Map<String, FollowerLoop> loops = new ConcurrentSkipListMap<>();
  private final List<Thread> threads = new ArrayList<>();

  /** Call it before this logger seals, so that "now" does not leave out what its journal held. */
  public Followers(MaintenanceContext context, Feed feed, List<NamedFollower> registered) {
    this.context = context;
    this.feed = feed;
    this.table = new FollowerTable(context.store());
    this.registered = registered;
    this.endAtStart =
        registered.stream().anyMatch(each -> each.settings().startsNow()) ? end() : Bookmark.START;
  }

  /** Starts none unless the store can keep positions, and each one's query is sound. */
  public void start(AuditQuery all, Supervisor supervisor) {
    List<Condition> filters = registered.stream().map(each -> each.filter(all)).toList();
    for (int i = 0; i < registered.size(); i++) {
      NamedFollower each = registered.get(i);
      Progress first =
          Progress.startingAt(each.settings().startsNow() ? endAtStart : Bookmark.START);
      Lease lease = new Lease(table, each.name(), each.settings().times(), first);
      FollowerLoop loop = new FollowerLoop(context, feed, each, filters.get(i), lease);
      loop.register();
      loops.put(each.name(), loop);
      Thread thread =
          new UninterruptibleThread("feed-" + each.name(), supervisor.keepingAlive(loop));
      threads.add(thread);
      thread.start();
    }
  }

  /** By name. */
  public List<FollowerStatus> statuses() {
    return loops.values().stream().map(FollowerLoop::status).toList();
  }

  public List<String> notices() {
    return loops.entrySet().stream()
        .flatMap(
            each ->
                each
                    .getValue()
                    .notice()
                    .map(text -> "follower " + each.getKey() + ": " + text)
                    .stream())
        .toList();
  }

  /** Moves a follower of any node. */
  public void move(String name, long position) {
    NamedFollower.checkName(name);
    if (context.sealer().rights().readOnly()) {
      throw new AuditException(SealingRights.READ_ONLY);
    }
    List<String> names = table.names();
    if (!names.contains(name)) {
      throw new InvalidArgumentException(
          "No follower is named '"
              + name
              + "'. This log has "
              + (names.isEmpty() ? "none" : String.join(", ", names))
              + ".");
    }
    LedgerHead head = context.tracker().current().head();
    Require.that(
        position >= -1 && position < head.size(),
        "position must be from -1, for the beginning, to " + (head.size() - 1) + ".");
    Bookmark place =
        table
            .read(name)
            .map(row -> row.progress().bookmark().within(head, context.tracker().tree()))
            .orElse(Bookmark.START)
            .at(position, head);
    Retry.briefly(
        () ->
            table.change(
                name,
                (stored, now) ->
                    stored
                        .map(
                            row ->
                                new FollowerRow(row.progress().movedTo(place), row.holder(), now))
                        .orElse(new FollowerRow(Progress.startingAt(place), null, now))));
    context.store().sync();
    Optional.ofNullable(loops.get(name)).ifPresent(FollowerLoop::wake);
  }

  /** Delivers for a moment more, and gives the leases back. */
  public void stop() {
    loops.values().forEach(FollowerLoop::close);
    registered.stream()
        .map(each -> each.settings().times().lastDeliveries())
        .max(Duration::compareTo)
        .ifPresent(longest -> joinAll(threads, longest.plus(EXIT)));
  }

  /** Closes those that can be closed, and waits only a moment for one that hangs. */
  public static void close(List<NamedFollower> registered) {
    List<Thread> closers = new ArrayList<>();
    for (NamedFollower each : registered) {
      if (each.follower() instanceof AutoCloseable closeable) {
        closers.add(Threads.daemon("follower-" + each.name(), () -> close(each.name(), closeable)));
      }
    }
    closers.forEach(Thread::start);
    joinAll(closers, EXIT);
  }

  private static void close(String name, AutoCloseable follower) {
    try {
      follower.close();
    } catch (Exception e) {
      LOG.warn("Audit log, follower {}: Closing it threw {}.", name, e.getClass().getName());
    }
  }

  private static void joinAll(List<Thread> threads, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    threads.forEach(thread -> Threads.join(Duration.ofNanos(deadline - System.nanoTime()), thread));
  }

  private Bookmark end() {
    try {
      LedgerHead head = context.tracker().readHead();
      return Bookmark.START.at(head.size() - 1, head);
    } catch (IntegrityException e) {
      // Only a new start mends a damaged head, and that seals every entry again.
      return Bookmark.START;
    }
  }
}
