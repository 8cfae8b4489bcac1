package dev.auditlog.internal.journal;

import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Receipts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One file of a journal, and how far it has been replayed. The journal guards it. */
final class JournalFile {
  private static final Pattern NAME = Pattern.compile("journal-([0-9]{18})\\.log");
  private static final long REPLAY_BYTES = 4 << 20;

  final Path path;
  final long number;
  long length;
  long entries;
  long replayedTo;

  /** Whether it holds anything that could not be read, and so must not be deleted. */
  boolean damaged;

  JournalFile(Path directory, long number) {
    this(number, directory.resolve(String.format(Locale.ROOT, "journal-%018d.log", number)));
  }

  private JournalFile(long number, Path path) {
    this.path = path;
    this.number = number;
  }

  /** A file that is no longer part of the journal. */
  static JournalFile setAside(Path path) throws IOException {
    return new JournalFile(0, path).survey();
  }

  /** The files that an earlier owner left, oldest first. */
  static List<JournalFile> findIn(Path directory) throws IOException {
    List<JournalFile> files = new ArrayList<>();
    try (Stream<Path> paths = Files.list(directory)) {
      for (Path path : paths.sorted().toList()) {
        Matcher name = NAME.matcher(path.getFileName().toString());
        if (name.matches()) {
          files.add(new JournalFile(directory, Long.parseLong(name.group(1))).survey());
        }
      }
    }
    return files;
  }

  /** Hands the next rows to the target, and returns how many they were. */
  int replaySome(Journal.Target target) throws IOException {
    List<EncodedRow> rows = new ArrayList<>();
    try (RecordReader reader = new RecordReader(path, replayedTo, length)) {
      while (rows.size() < Receipts.MAX_ROWS
          && reader.position() - replayedTo < REPLAY_BYTES
          && reader.position() < length) {
        reader.next().ifPresent(rows::add);
      }
      if (!rows.isEmpty()) {
        target.store(rows);
      }
      damaged |= reader.sawDamage();
      replayedTo = reader.position();
    }
    entries -= rows.size();
    return rows.size();
  }

  /** Counts the records, up to the last whole write: one cut short was never acknowledged. */
  private JournalFile survey() throws IOException {
    long size = Files.size(path);
    long seen = 0;
    try (RecordReader reader = new RecordReader(path, 0, size)) {
      while (reader.next().isPresent()) {
        seen++;
        if (!reader.moreFollow()) {
          length = reader.position();
          entries = seen;
        }
      }
      damaged = reader.sawDamage();
    }
    if (damaged) {
      // The end of an acknowledged write may be what was damaged, so keep all that can be read.
      length = size;
      entries = seen;
    }
    return this;
  }
}
