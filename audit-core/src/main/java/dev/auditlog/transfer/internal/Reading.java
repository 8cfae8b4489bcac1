package dev.auditlog.transfer.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.capture.Intake;
import dev.auditlog.transfer.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over a file's records. Not thread-safe. */
final class Reading implements AutoCloseable {
  final MappingRules rules;
  final Times times;
  final Set<String> assumptions = new LinkedHashSet<>();

  private final PinnedFile file;
  private final Map<Field, List<Locator>> sources;
  private final Decoding decoding;
  private @Nullable Records records;
  private @Nullable Boolean idsAreOurs;

  Reading(PinnedFile file, MappingRules rules) {
    this.file = file;
    this.rules = rules;
    this.sources = rules.sources();
    this.decoding = new Decoding(file.read(), rules.charset);
    this.times = new Times(rules, this::surveyDates, assumptions);
  }

  /**
   * The next record's entry, or null at the end.
   *
   * @throws Fault after which, unless it is fatal, reading can go on
   */
  @Nullable Candidate next(Intake intake) {
    FileRecord record = nextRecord();
    if (record == null && decoding.guessedCodePage()) {
      assumptions.add("The file is not UTF-8, and was read as Windows-1252.");
    }
    return record == null ? null : new Translation(record, this).run(intake);
  }

  /** Hands on each good record, and collects the faults of the others until there are enough. */
  void readAll(Intake intake, Faults faults, Consumer<Candidate> good) {
    while (!faults.enough()) {
      try {
        Candidate candidate = next(intake);
        if (candidate == null) {
          return;
        }
        good.accept(candidate);
      } catch (Fault fault) {
        faults.add(fault);
      }
    }
  }

  List<Locator> sourcesOf(Field field) {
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
      records = Records.of(new Text(decoding), rules, assumptions);
    }
    return records.next();
  }

  /** Looks for the first date that can be read in one order only. */
  private Optional<DateOrder> surveyDates() {
    try (Reading survey = new Reading(file, rules)) {
      while (true) {
        try {
          FileRecord record = survey.nextRecord();
          if (record == null) {
            return Optional.empty();
          }
          Optional<DateOrder> shown =
              new Translation(record, survey)
                  .timeTexts().stream()
                      .flatMap(text -> Times.orderShownBy(text).stream())
                      .findFirst();
          if (shown.isPresent()) {
            return shown;
          }
        } catch (Fault | InvalidArgumentException e) {
          if (e instanceof Fault fault && fault.fatal) {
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
