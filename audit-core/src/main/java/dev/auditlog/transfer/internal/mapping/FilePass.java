package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.CharsetDecoding;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.reading.FileRecord;
import dev.auditlog.transfer.internal.reading.JsonRecords;
import dev.auditlog.transfer.internal.reading.RecordSource;
import dev.auditlog.transfer.internal.reading.RepeatableFile;
import dev.auditlog.transfer.internal.reading.TextCursor;
import dev.auditlog.transfer.internal.reading.ValuePath;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over a file's records. Not thread-safe. */
public final class FilePass implements AutoCloseable {
  final MappingRules rules;
  final FileTimes times;
  public final Set<String> assumptions = new LinkedHashSet<>();

  private final RepeatableFile file;
  private final Map<Field, List<ValuePath>> sources;
  private final CharsetDecoding decoding;
  private @Nullable RecordSource records;
  private @Nullable Boolean idsAreOurs;

  public FilePass(RepeatableFile file, MappingRules rules) {
    this.file = file;
    this.rules = rules;
    this.sources = rules.sources();
    this.decoding = new CharsetDecoding(file.read(), rules.charset);
    this.times = new FileTimes(rules, this::surveyDates, assumptions);
  }

  /**
   * The next record's entry, or null at the end.
   *
   * @throws FileError after which, unless it is fatal, reading can go on
   */
  public @Nullable MappedEntry next(EntryRules intake) {
    FileRecord record = nextRecord();
    if (record == null && decoding.guessedCodePage()) {
      assumptions.add("The file is not UTF-8, and was read as Windows-1252.");
    }
    return record == null ? null : new RecordMapper(record, this).run(intake);
  }

  /** Hands on each good record, and collects the faults of the others until there are enough. */
  public void readAll(EntryRules intake, FileErrors faults, Consumer<MappedEntry> good) {
    while (!faults.enough()) {
      try {
        MappedEntry candidate = next(intake);
        if (candidate == null) {
          return;
        }
        good.accept(candidate);
      } catch (FileError fault) {
        faults.add(fault);
      }
    }
  }

  List<ValuePath> sourcesOf(Field field) {
    return sources.getOrDefault(field, List.of());
  }

  /** Notes whose a record's id is, and tells whether the first id was of the same kind. */
  boolean idsStayOfOneKind(boolean ours) {
    if (idsAreOurs == null) {
      idsAreOurs = ours;
    }
    return idsAreOurs == ours;
  }

  private @Nullable FileRecord nextRecord() {
    if (records == null) {
      // The content tells the form, since a file's name is often wrong.
      TextCursor text = new TextCursor(decoding);
      String start = text.ahead();
      records =
          JsonRecords.recognises(start)
              ? new JsonRecords(text)
              : new CsvRecords(text, CsvHeader.find(start, rules), rules, assumptions);
    }
    return records.next();
  }

  /** Looks for the first date that can be read in one order only. */
  private Optional<DateOrder> surveyDates() {
    try (FilePass survey = new FilePass(file, rules)) {
      while (true) {
        try {
          FileRecord record = survey.nextRecord();
          if (record == null) {
            return Optional.empty();
          }
          Optional<DateOrder> shown =
              new RecordMapper(record, survey)
                  .timeTexts().stream()
                      .flatMap(text -> FileTimes.orderShownBy(text).stream())
                      .findFirst();
          if (shown.isPresent()) {
            return shown;
          }
        } catch (FileError | InvalidArgumentException e) {
          if (e instanceof FileError fault && fault.fatal) {
            throw fault;
          }
          // The pass that asked will come to this record, and report it.
        }
      }
    }
  }

  @Override
  public void close() {
    decoding.close();
  }
}
