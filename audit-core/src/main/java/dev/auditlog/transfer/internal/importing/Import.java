package dev.auditlog.transfer.internal.importing;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.error.AuditException;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Transfer.ImportProgress;
import dev.auditlog.transfer.internal.mapping.FileErrors;
import dev.auditlog.transfer.internal.mapping.FilePass;
import dev.auditlog.transfer.internal.mapping.MappedEntry;
import dev.auditlog.transfer.internal.mapping.MappingRules;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.reading.RepeatableFile;
import dev.auditlog.transfer.internal.text.TransferFailure;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One import: a pass that checks the whole file and stores nothing, then a pass that stores it in
 * batches. One transaction for all would hold up every other writer on an embedded database. So a
 * failure can leave a part; the history has a record from before the first batch, and since every
 * id is the same on each attempt, importing again completes the work. Serves one thread, once.
 */
public final class Import {
  private static final Logger LOG = LoggerFactory.getLogger(Import.class);
  private static final int RECORDS_A_REPORT = 1000;

  private final ImportTarget log;
  private final RepeatableFile file;
  private final MappingRules rules;
  private final ImportProgress progress;
  private final Map<String, Object> facts = new HashMap<>();
  private boolean started;
  private long records;
  private long added;
  private long present;
  private long expired;

  public Import(
      ImportTarget log, RepeatableFile file, MappingRules rules, ImportProgress progress) {
    this.log = log;
    this.file = file;
    this.rules = rules;
    this.progress = progress;
  }

  public ImportResult run(String fileName) {
    // An import that could not be recorded must not happen.
    log.sealer().extendable();
    List<String> assumptions = check();
    facts.put("file", fileName);
    facts.put("sha256", file.sha256());
    try {
      store();
    } catch (FileError e) {
      throw stopped(new AuditException("Another writer came between: " + e.getMessage()));
    } catch (AuditException e) {
      throw stopped(e);
    } catch (RuntimeException e) {
      recordEarlyEnd();
      throw e;
    }
    try {
      recordEnd(true);
    } catch (AuditException e) {
      throw TransferFailure.of(
          "The import added all its " + added + " entries, but its end is not in the history.", e);
    }
    return new ImportCounts(added, present, expired, assumptions);
  }

  private List<String> check() {
    FileErrors faults = new FileErrors();
    ImportBatch lookups = new ImportBatch(batch -> log.missing(batch, faults::add));
    try (FilePass reading = new FilePass(file, rules);
        DuplicateCounter contents = new DuplicateCounter()) {
      reading.readAll(
          log.intake(),
          faults,
          candidate -> {
            if (++records % RECORDS_A_REPORT == 0) {
              progress.advanced(records, 0);
            }
            if (candidate.identified()) {
              refuseRival(candidate, contents);
              lookups.add(candidate);
            }
          });
      lookups.flush();
      faults.throwIfAny();
      facts.put("records", records);
      return List.copyOf(reading.assumptions);
    }
  }

  private static void refuseRival(MappedEntry candidate, DuplicateCounter contents) {
    long content = Fingerprint.exact(candidate.entry()) | 1;
    if (contents.update(
            candidate.entry().id(), first -> first == DuplicateCounter.NONE ? content : first)
        != content) {
      throw FileError.inRecord(
          candidate.place(), "An earlier record of the file has this id with other content.");
    }
  }

  private void store() {
    try (FilePass reading = new FilePass(file, rules);
        ImportIds ids = new ImportIds(log)) {
      ImportBatch writes =
          new ImportBatch(
              batch -> {
                List<MappedEntry> assigned = ids.assign(batch);
                present += batch.size() - assigned.size();
                write(assigned);
                progress.advanced(records, added + present + expired);
              });
      for (MappedEntry next = reading.next(log.intake());
          next != null;
          next = reading.next(log.intake())) {
        writes.add(next);
      }
      writes.flush();
    }
  }

  private void write(List<MappedEntry> batch) {
    List<MappedEntry> kept = log.unexpired(batch);
    // Not left to the writer, which would first make new keys for people who were forgotten.
    List<MappedEntry> missing = log.missing(kept, Import::raise);
    Map<UUID, Entry> entries = new LinkedHashMap<>();
    missing.forEach(each -> entries.putIfAbsent(each.entry().id(), each.entry()));
    if (!started && !entries.isEmpty()) {
      log.sealer().record(HistoryEvent.importStart(facts));
      started = true;
    }
    int stored = log.writer().applyAsInt(List.copyOf(entries.values()));
    added += stored;
    present += kept.size() - stored;
    expired += batch.size() - kept.size();
    if (stored < entries.size()) {
      log.missing(missing, Import::raise);
    }
  }

  private static void raise(FileError fault) {
    throw fault;
  }

  private void recordEarlyEnd() {
    if (started) {
      try {
        recordEnd(false);
      } catch (AuditException e) {
        LOG.warn("The history shows the start of a failed import, but could not take its end.", e);
      }
    }
  }

  private AuditException stopped(AuditException fault) {
    recordEarlyEnd();
    return TransferFailure.of(
        "The import is incomplete: it stopped after adding "
            + added
            + " entries. Importing the file again adds the rest.",
        fault);
  }

  private void recordEnd(boolean complete) {
    Map<String, Object> details = new HashMap<>(facts);
    details.putAll(
        Map.of(
            "added",
            added,
            "alreadyPresent",
            present,
            "alreadyExpired",
            expired,
            "complete",
            complete));
    log.sealer().record(HistoryEvent.importing(details));
  }
}
