package dev.auditlog.internal.journal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.HealthStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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

  synchronized void add(Path file) throws IOException {
    Files.move(
        file,
        file.resolveSibling(file.getFileName() + "." + System.currentTimeMillis() + ".damaged"));
    report();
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
