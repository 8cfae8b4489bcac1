package dev.auditlog.internal.journal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.DirectoryLock;
import dev.auditlog.internal.support.DurableFiles;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rows in append-only files, each write synced before it returns. Thread-safe, for one replayer at
 * a time. It writes through streams, since an interrupt would close a channel for everyone.
 */
public final class Journal implements AutoCloseable {
  private static final long FILE_BYTES = 16 << 20;

  private final Path directory;
  private final long maxBytes;
  private final DamagedFiles damaged;
  private final DirectoryLock ownership;
  private final ReentrantLock lock = new ReentrantLock();
  private final Deque<JournalFile> files = new ArrayDeque<>();
  private final AtomicLong entries = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();
  private @Nullable OpenFile open;
  private long lastNumber;
  private boolean closed;

  private record OpenFile(FileOutputStream out, AsynchronousFileChannel forcing) {}

  /** Stores rows that a journal held. */
  @FunctionalInterface
  public interface Target {
    /** Throws if all should be tried again. */
    void store(List<EncodedRow> rows);
  }

  private Journal(Path directory, long maxBytes, DamagedFiles damaged, DirectoryLock ownership) {
    this.directory = directory;
    this.maxBytes = maxBytes;
    this.damaged = damaged;
    this.ownership = ownership;
  }

  /** Takes a directory over, with whatever its last owner left. */
  public static Journal open(Path directory, long maxBytes, HealthStatus status) {
    return open(
        directory,
        maxBytes,
        new DamagedFiles(directory, status, HealthStatus.Topic.JOURNAL_DAMAGE));
  }

  /** As {@link #open}, for a store's write-ahead log. */
  public static Journal openWriteAhead(Path directory, HealthStatus status) {
    return open(
        directory,
        Long.MAX_VALUE,
        new DamagedFiles(directory, status, HealthStatus.Topic.WRITE_AHEAD_DAMAGE));
  }

  /** Whether a directory holds entries that were not replayed. It takes nothing over. */
  public static boolean hasBacklog(Path directory) {
    try {
      return Files.isDirectory(directory)
          && JournalFile.findIn(directory).stream().anyMatch(file -> file.entries > 0);
    } catch (IOException e) {
      throw new StoreUnavailableException("The journal in " + directory + " cannot be read.", e);
    }
  }

  private static Journal open(Path directory, long maxBytes, DamagedFiles damaged) {
    try {

      Journal journal =
          new Journal(
              directory,
              maxBytes,
              damaged,
              DirectoryLock.take(
                  directory, "journal", "Give each logger a journal directory of its own."));
      try {
        journal.recover();
      } catch (IOException | RuntimeException e) {
        journal.close();
        throw e;
      }
      return journal;
    } catch (IOException e) {
      throw new AuditException(
          "The journal in "
              + directory
              + " cannot be opened. It needs a directory that this process can write.",
          e);
    }
  }

  /** How many entries wait to be replayed. */
  public long entries() {
    return entries.get();
  }

  public long bytes() {
    return bytes.get();
  }

  public DamagedFiles damagedFiles() {
    return damaged;
  }

  /** Makes the writes durable, all or none. */
  public void append(List<List<EncodedRow>> writes) {
    List<byte[]> records = new ArrayList<>();
    for (List<EncodedRow> rows : writes) {
      for (int i = 0; i < rows.size(); i++) {
        records.add(JournalRecords.write(rows.get(i), i < rows.size() - 1));
      }
    }
    long length = records.stream().mapToLong(record -> record.length).sum();
    lock.lock();
    try {
      if (closed || bytes.get() + length > maxBytes) {
        throw new StoreUnavailableException(
            "The database cannot be reached and the journal in "
                + directory
                + (closed
                    ? " is closed."
                    : " is full. Bring the database back, or raise the journal's limit of "
                        + maxBytes
                        + " bytes."));
      }
      write(records, length);
    } catch (IOException e) {
      throw new StoreUnavailableException(
          "The journal in " + directory + " cannot be written. Check that its disk has room.", e);
    } finally {
      lock.unlock();
    }
  }

  /**
   * Hands the oldest rows to the target. A file goes only after {@code sync}, and a crash before
   * that replays it again, which is harmless: a row whose id exists is left out.
   *
   * @return false if nothing was left to replay
   */
  public boolean replaySome(Target target, Runnable sync) {
    JournalFile file =
        locked(
                () -> {
                  if (files.size() == 1) {
                    endFile();
                  }
                  return Optional.ofNullable(files.peekFirst());
                })
            .orElse(null);
    if (file == null) {
      return false;
    }
    try {
      entries.addAndGet(-file.replaySome(target));
    } catch (IOException e) {
      throw new StoreUnavailableException("The journal file " + file.path + " cannot be read.", e);
    }

    if (file.replayedTo >= file.length) {
      sync.run();
      remove(file);
    }
    return true;
  }

  /** Empties a write-ahead log: all in it is in the store, and safe there after {@code sync}. */
  public void trim(Runnable sync) {
    List<JournalFile> written =
        locked(
            () -> {
              endFile();
              return List.copyOf(files);
            });
    if (!written.isEmpty()) {
      sync.run();
      written.forEach(this::remove);
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      if (!closed) {
        closed = true;
        endFile();
        ownership.close();
      }
    } finally {
      lock.unlock();
    }
  }

  private void recover() throws IOException {
    for (JournalFile file : JournalFile.findIn(directory)) {
      files.add(file);
      lastNumber = file.number;
      entries.addAndGet(file.entries);
      bytes.addAndGet(file.length);
    }
    damaged.report();
  }

  private void write(List<byte[]> records, long length) throws IOException {
    OpenFile current = open == null ? startFile() : open;
    JournalFile file = files.getLast();
    try {
      BufferedOutputStream buffered =
          new BufferedOutputStream(current.out, (int) Math.min(length + 1, 1 << 16));
      for (byte[] record : records) {
        buffered.write(record);
      }
      buffered.flush();
      current.forcing.force(true);
    } catch (IOException e) {
      // The callers are about to get an error, so no part of their write may come back later.
      endFile();
      try (RandomAccessFile broken = new RandomAccessFile(file.path.toFile(), "rw")) {
        broken.setLength(file.length);
      }
      if (file.length == 0) {
        Files.delete(files.removeLast().path);
      }
      throw e;
    }
    file.length += length;
    file.entries += records.size();
    bytes.addAndGet(length);
    entries.addAndGet(records.size());
    if (file.length >= FILE_BYTES) {
      endFile();
    }
  }

  private OpenFile startFile() throws IOException {
    JournalFile file = new JournalFile(directory, ++lastNumber);
    FileOutputStream out = new FileOutputStream(file.path.toFile());
    try {
      open = new OpenFile(out, DurableFiles.forcing(file.path));
    } catch (IOException e) {
      out.close();
      throw e;
    }
    files.add(file);
    DurableFiles.forceNames(directory);
    return open;
  }

  private void endFile() {
    OpenFile last = open;
    open = null;
    if (last != null) {
      try (last.forcing) {
        last.out.close();
      } catch (IOException ignored) {
        // All that was acknowledged is synced.
      }
    }
  }

  private void remove(JournalFile file) {
    try {
      if (file.damaged) {
        damaged.add(file.path);
      } else {
        Files.deleteIfExists(file.path);
      }
    } catch (IOException e) {
      throw new StoreUnavailableException(
          "The journal file " + file.path + " cannot be removed.", e);
    }
    if (locked(() -> files.remove(file))) {
      entries.addAndGet(-file.entries);
      bytes.addAndGet(-file.length);
    }
  }

  private <T> T locked(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
