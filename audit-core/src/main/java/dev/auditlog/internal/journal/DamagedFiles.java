package dev.auditlog.internal.journal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.DurableFiles;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The journal files that were set aside, because part of them could not be read or the database
 * refused a row. They are a problem for as long as they are in the directory. Thread-safe.
 */
public final class DamagedFiles {
  private static final Pattern NAME = Pattern.compile("journal-[0-9]{18}\\.log\\.[0-9]+\\.damaged");

  private final Path directory;
  private final HealthStatus status;
  private final HealthStatus.Topic topic;
  private volatile boolean any;

  DamagedFiles(Path directory, HealthStatus status, HealthStatus.Topic topic) {
    this.directory = directory;
    this.status = status;
    this.topic = topic;
  }

  /** Ends the report if somebody has taken the files away. */
  public synchronized void lookAgain() {
    if (any) {
      report();
    }
  }

  /**
   * Hands the target all that can be read. A file goes, after {@code sync}, if nothing else is in
   * it.
   */
  public synchronized void replay(Journal.Target target, Runnable sync) {
    for (Path path : list()) {
      try {
        JournalFile file = JournalFile.setAside(path);
        while (file.replayedTo < file.length) {
          file.replaySome(target);
        }
        sync.run();
        if (!file.damaged) {
          Files.delete(path);
        }
      } catch (IOException e) {
        throw new StoreUnavailableException(
            "The journal file " + path + " cannot be read or removed.", e);
      }
    }
    report();
  }

  /**
   * Keeps rows that the database refuses, without their neighbours, which a replay must not bring
   * back once they are purged.
   */
  public synchronized void add(List<EncodedRow> refused) {
    try {
      Path file = Files.createTempFile(directory, "refused", ".tmp");
      try (OutputStream out = new FileOutputStream(file.toFile())) {
        for (EncodedRow row : refused) {
          out.write(JournalRecords.write(row, false));
        }
      }
      DurableFiles.force(file);
      setAside(file, new JournalFile(directory, 0).path);
    } catch (IOException e) {
      throw new StoreUnavailableException(
          "The journal in " + directory + " cannot be written. Check that its disk has room.", e);
    }
  }

  synchronized void add(Path file) throws IOException {
    setAside(file, file);
  }

  synchronized void report() {
    List<Path> files = list();
    any = !files.isEmpty();
    if (any) {
      status.report(
          topic,
          files.get(0)
              + (files.size() > 1 ? " and " + (files.size() - 1) + " more hold" : " holds")
              + " entries that are damaged, or that the database refused. Mend the cause and call admin().replayDamagedJournal(); then move away any file that is left.");
    } else {
      status.clear(topic);
    }
  }

  private void setAside(Path file, Path name) throws IOException {
    Path target =
        LongStream.iterate(System.currentTimeMillis(), time -> time + 1)
            .mapToObj(time -> name.resolveSibling(name.getFileName() + "." + time + ".damaged"))
            .filter(path -> !Files.exists(path))
            .findFirst()
            .orElseThrow();
    Files.move(file, target);
    DurableFiles.forceNames(directory);
    report();
  }

  private List<Path> list() {
    try (Stream<Path> paths = Files.list(directory)) {
      return paths
          .filter(path -> NAME.matcher(path.getFileName().toString()).matches())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new StoreUnavailableException("The journal in " + directory + " cannot be read.", e);
    }
  }
}
