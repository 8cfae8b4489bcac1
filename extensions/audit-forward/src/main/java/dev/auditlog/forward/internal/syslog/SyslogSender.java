package dev.auditlog.forward.internal.syslog;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.auditlog.forward.internal.Interruption;
import dev.auditlog.forward.internal.NetworkFault;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends entries to a syslog receiver, and makes up as far as it can for the missing
 * acknowledgement.
 *
 * <p>A write that succeeds has only reached this machine's buffer. The one thing that TCP tells us
 * is the end of a connection: a receiver that closes its side after we closed ours has read all. So
 * a connection lives for a few seconds, and what it carried is kept until it has ended in that way.
 * If it ends in any other way, all of that is sent again, before anything new. A timer does this
 * when no more entries come.
 */
public final class SyslogSender implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SyslogSender.class);
  private static final int MOST_UNCONFIRMED_BYTES = 4 << 20;
  private static final Duration GLANCE = Duration.ofMillis(1);
  private static final Duration ON_CLOSE = Duration.ofSeconds(1);

  private final SyslogConnection.Receiver receiver;
  private final SyslogFormat format;
  private final Timing timing;
  private final ExecutorService workers = Executors.newCachedThreadPool(SyslogSender::daemon);
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, SyslogSender::daemon);

  /** Guards all below. */
  private final ReentrantLock lock = new ReentrantLock();

  /** If there is a connection, all of these were written to it. */
  private final List<Batch> unconfirmed = new ArrayList<>();

  private @Nullable SyslogConnection connection;
  private @Nullable Future<?> confirmation;

  /**
   * How long to wait for what.
   *
   * @param lifetime from a connection's first batch until it is closed
   * @param trial how long a new connection must stay open before it is used. A proxy with no
   *     receiver behind it accepts and then closes, and so does a receiver that rejects our
   *     certificate.
   */
  public record Timing(Duration lifetime, Duration trial) {
    public static final Timing USUAL = new Timing(Duration.ofSeconds(5), Duration.ofMillis(100));
  }

  private record Batch(long firstPosition, int entries, byte[] frames) {}

  public SyslogSender(SyslogConnection.Receiver receiver, SyslogFormat format, Timing timing) {
    this.receiver = receiver;
    this.format = format;
    this.timing = timing;
    timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  public void send(List<SealedEntry> entries) {
    if (entries.isEmpty()) {
      return;
    }
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    entries.forEach(item -> frames.writeBytes(format.frame(item.entry())));
    try {
      lock.lockInterruptibly();
      try {
        write(new Batch(entries.get(0).position(), entries.size(), frames.toByteArray()));
      } finally {
        lock.unlock();
      }
    } catch (NetworkFault e) {
      throw DeliveryException.retry(entries.get(0), e.reason());
    } catch (InterruptedException e) {
      throw Interruption.before(entries.get(0));
    }
  }

  private void write(Batch batch) throws NetworkFault, InterruptedException {
    long waiting = unconfirmed.stream().mapToLong(each -> each.frames().length).sum();
    SyslogConnection open = takeIfOpen();
    if (open == null || waiting >= MOST_UNCONFIRMED_BYTES) {
      confirm(open, receiver.timeout());
      open = connect();
    }
    open.write(batch.frames());
    open.requireOpenFor(GLANCE);
    connection = open;
    unconfirmed.add(batch);
    if (confirmation == null) {
      confirmLater();
    }
  }

  /** The connection is put back only after a step has succeeded, so none that failed is kept. */
  private @Nullable SyslogConnection takeIfOpen() throws InterruptedException {
    SyslogConnection taken = connection;
    connection = null;
    try {
      if (taken != null) {
        taken.requireOpenFor(GLANCE);
      }
      return taken;
    } catch (NetworkFault e) {
      return null;
    }
  }

  private SyslogConnection connect() throws NetworkFault, InterruptedException {
    SyslogConnection opened = new SyslogConnection(receiver, workers);
    opened.connect();
    opened.requireOpenFor(timing.trial());
    return opened;
  }

  /** Ends the connection, if there is one, and leaves nothing unconfirmed unless it throws. */
  private void confirm(@Nullable SyslogConnection open, Duration patience)
      throws NetworkFault, InterruptedException {
    boolean read = open != null && open.finish(patience);
    if (!read && !unconfirmed.isEmpty()) {
      SyslogConnection again = connect();
      for (Batch batch : unconfirmed) {
        again.write(batch.frames());
      }
      again.requireOpenFor(timing.trial().multipliedBy(5));
      // Some receivers end every connection with a reset. They must not get these for ever.
      if (!again.finish(patience)) {
        warn("it reset the connection after they were sent for the second time");
      }
    }
    unconfirmed.clear();
    if (confirmation != null) {
      confirmation.cancel(false);
      confirmation = null;
    }
  }

  private void confirmLater() {
    try {
      confirmation = timer.schedule(this::confirmNow, timing.lifetime().toNanos(), NANOSECONDS);
    } catch (RejectedExecutionException ignored) {
      // Closing has begun, and confirms once more.
    }
  }

  private void confirmNow() {
    try {
      lock.lockInterruptibly();
      try {
        confirm(takeIfOpen(), receiver.timeout());
      } catch (NetworkFault e) {
        LOG.debug("Syslog entries are still unconfirmed. {}", e.reason());
        if (confirmation != null) {
          confirmation.cancel(false);
        }
        confirmLater();
      } finally {
        lock.unlock();
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  /** Gives the last confirmation a short time, whatever the timeout is. */
  @Override
  public void close() {
    if (timer.isShutdown()) {
      return;
    }
    timer.shutdown();
    Thread last = daemon(this::confirmForTheLastTime);
    last.start();
    awaitEnd(last);
    timer.shutdownNow();
    last.interrupt();
    awaitEnd(last); // For its warning, which must be out before the JVM exits.
  }

  private static void awaitEnd(Thread thread) {
    try {
      thread.join(ON_CLOSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void confirmForTheLastTime() {
    // A call that holds the lock is bounded by the timeout.
    lock.lock();
    try {
      confirm(takeIfOpen(), ON_CLOSE);
    } catch (NetworkFault | InterruptedException e) {
      warn("the follower was closed before it could confirm them");
    } finally {
      workers.shutdown();
      lock.unlock();
    }
  }

  private void warn(String why) {
    if (!unconfirmed.isEmpty()) {
      LOG.warn(
          "The syslog receiver at {}:{} may lack {} entries from position {} on: {}. Move the follower back to send them again.",
          receiver.host(),
          receiver.port(),
          unconfirmed.stream().mapToInt(Batch::entries).sum(),
          unconfirmed.get(0).firstPosition(),
          why);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "audit-syslog", 0, false);
    thread.setDaemon(true);
    return thread;
  }
}
