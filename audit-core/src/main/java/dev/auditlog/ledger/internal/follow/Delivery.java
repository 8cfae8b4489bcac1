package dev.auditlog.ledger.internal.follow;

import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.internal.feed.Feed;
import dev.auditlog.ledger.internal.state.LedgerHead;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One call of the host's follower, and what it comes to. The call has a thread of its own, which
 * may hang or be interrupted and holds nothing of the library's. Thread-safe.
 */
final class Delivery {
  private static final int LONGEST_REASON = 500;
  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
  private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private final NamedFollower target;
  private final Progress before;
  private final Bookmark start;
  private final Feed.Page page;
  private final LedgerHead head;
  private final Thread thread;
  private final long startedAt = System.nanoTime();
  private volatile @Nullable Throwable thrown;
  private volatile boolean cancelled;

  /** The page was read from the start, which is that progress's place in this head's tree. */
  Delivery(NamedFollower target, Progress before, Bookmark start, Feed.Page page, LedgerHead head) {
    this.target = target;
    this.before = before;
    this.start = start;
    this.page = page;
    this.head = head;
    this.thread = Threads.daemon("follower-" + target.name(), this::call);
  }

  void start() {
    if (!page.entries().isEmpty()) {
      thread.start();
    }
  }

  private void call() {
    try {
      target.follower().accept(page.entries());
    } catch (Throwable any) {
      thrown = any;
    }
  }

  /** Whether the call has ended within the limit. */
  boolean await(Duration limit) {
    Threads.join(limit, thread);
    return !thread.isAlive();
  }

  void cancel() {
    cancelled = true;
    thread.interrupt();
  }

  long nanosUnderWay() {
    return System.nanoTime() - startedAt;
  }

  Progress before() {
    return before;
  }

  /** The least time until the next attempt that the follower asked for. */
  Duration pause() {
    return thrown instanceof DeliveryException e && !e.pause().isNegative()
        ? (e.pause().compareTo(LONGEST_PAUSE) < 0 ? e.pause() : LONGEST_PAUSE)
        : Duration.ZERO;
  }

  /** The progress once the call has ended. */
  Progress outcome() {
    Throwable fault = thrown;
    if (fault == null) {
      return before.advancedTo(start.at(page.nextPosition(), head), page.passedOver());
    }
    List<SealedEntry> entries = page.entries();
    if (fault instanceof DeliveryException e) {
      return IntStream.range(0, entries.size())
          .filter(i -> entries.get(i).position() == e.position())
          .mapToObj(i -> haltedAt(i, e))
          .findFirst()
          .orElseGet(() -> before.failed("It named an entry that it was not given. " + reason(e)));
    }
    return cancelled ? before : before.failed("It threw " + fault.getClass().getName() + ".");
  }

  private Progress haltedAt(int index, DeliveryException e) {
    SealedEntry entry = page.entries().get(index);
    String which = "Entry " + entry.entry().id() + " at position " + entry.position();
    Feed.PassedOver passed = page.passedBefore().get(index);
    Progress reached =
        entry.position() - 1 == before.position()
            ? before
            : before.advancedTo(start.at(entry.position() - 1, head), passed);
    return switch (e.kind()) {
      case RETRY ->
          cancelled ? reached : reached.failed(which + " was not delivered. " + reason(e));
      case STOP ->
          reached.stoppedBy(which + " was not delivered, and no more is wanted. " + reason(e));
      case REFUSED ->
          target.settings().skipsRefused()
              ? before
                  .advancedTo(start.at(entry.position(), head), passed)
                  .skippingOne(which + " was refused, and is skipped. " + reason(e))
              : reached.failed(which + " was refused, and holds up the rest. " + reason(e));
    };
  }

  private static String reason(DeliveryException e) {
    String reason = String.valueOf(e.getMessage());
    return NOT_TEXT
        .matcher(reason.substring(0, Math.min(reason.length(), LONGEST_REASON)))
        .replaceAll(" ");
  }
}
