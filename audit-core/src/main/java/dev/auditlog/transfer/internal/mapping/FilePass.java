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
import dev.auditlog.transfer.internal.reading.TabDump;
import dev.auditlog.transfer.internal.reading.TextCursor;
import dev.auditlog.transfer.internal.reading.ValuePath;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One pass over a file's records. Not thread-safe. */
public final class FilePass implements AutoCloseable {
  final MappingRules rules;
  final FileTimes times;
  final FileTimes firstReleaseTimes;
  public final Set<String> assumptions = new LinkedHashSet<>();

  private final RepeatableFile file;
  private final Map<Field, List<ValuePath>> sources;
  private final CharsetDecoding decoding;
  private final Set<ValuePath> unseen;
  private @Nullable RecordSource records;
  private boolean anyRecord;
  private @Nullable Boolean idsAreOurs;

  public FilePass(RepeatableFile file, MappingRules rules) {
    this.file = file;
    this.rules = rules;
    this.sources = rules.sources();
    this.decoding = new CharsetDecoding(file.read(), rules.charset);
    this.times = new FileTimes(rules, this::surveyDates, assumptions);
    this.firstReleaseTimes = FileTimes.asInFirstRelease(rules, this::surveyDates);
    this.unseen = rules.namedSources().collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /**
   * The next record's entry, or null at the end.
   *
   * @throws FileError after which, unless it is fatal, reading can go on
   */
  public @Nullable MappedEntry next(EntryRules intake) {
    FileRecord record = nextRecord();
    if (record == null) {
      noteEnd();
      return null;
    }
    anyRecord = true;
    return new RecordMapper(record, this).run(intake);
  }

  private void noteEnd() {
    if (decoding.guessedCodePage()) {
      assumptions.add("The file is not UTF-8, and was read as Windows-1252.");
    }
    if (!anyRecord) {
      assumptions.add("The file is empty: it has no records.");
    } else {
      unseen.forEach(
          source ->
              assumptions.add(
                  "No record has " + source.text() + ", which the mapping names. Is it misspelt?"));
    }
  }

  /** Notes that a record has a source, if only with no value. */
  void saw(ValuePath source) {
    if (!unseen.isEmpty()) {
      unseen.remove(source);
    }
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
          rules.columns.isEmpty() && JsonRecords.recognises(start)
              ? json(text, start)
              : csv(text, start);
    }
    return records.next();
  }

  private RecordSource json(TextCursor text, String start) {
    ValuePath wrapped = rules.recordsAt == null ? WrapperSearch.in(start, rules) : rules.recordsAt;
    if (wrapped != null && rules.recordsAt == null) {
      assumptions.add(
          "The records are in an array inside a JSON object. What else that object holds was skipped.");
    }
    return new JsonRecords(text, wrapped);
  }

  private RecordSource csv(TextCursor text, String start) {
    CsvHeader header = CsvHeader.find(start, rules);
    return new CsvRecords(text, header, rules, assumptions, () -> surveyEscapes(header.line()));
  }

  private TabDump.Verdict surveyEscapes(int firstLine) {
    CharsetDecoding again = new CharsetDecoding(file.read(), rules.charset);
    try {
      return TabDump.survey(new TextCursor(again), firstLine);
    } catch (FileError e) {
      return TabDump.Verdict.PLAIN; // The pass that asked will come to the fault, and report it.
    } finally {
      again.close();
    }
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
