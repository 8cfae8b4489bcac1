package dev.auditlog.transfer.internal;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.history.Act;
import dev.auditlog.transfer.ImportResult;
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
final class Import {
  private static final Logger LOG = LoggerFactory.getLogger(Import.class);

  private final Destination log;
  private final PinnedFile file;
  private final MappingRules rules;
  private final Map<String, Object> facts = new HashMap<>();
  private boolean started;
  private long records;
  private long added;
  private long present;
  private long expired;

  Import(Destination log, PinnedFile file, MappingRules rules) {
    this.log = log;
    this.file = file;
    this.rules = rules;
  }

  ImportResult run(String fileName) {
    // An import that could not be recorded must not happen.
    log.sealer().extendable();
    List<String> assumptions = check();
    facts.put("file", fileName);
    facts.put("sha256", file.sha256());
    try {
      store();
    } catch (Fault e) {
      throw stopped(new AuditException("Another writer came between: " + e.getMessage()));
    } catch (AuditException e) {
      throw stopped(e);
    }
    try {
      recordEnd(true);
    } catch (AuditException e) {
      throw Stoppage.of(
          "The import added all its " + added + " entries, but its end is not in the history.", e);
    }
    return new ImportCounts(added, present, expired, assumptions);
  }

  private List<String> check() {
    Faults faults = new Faults();
    Batch lookups = new Batch(batch -> log.missing(batch, faults::add));
    try (Reading reading = new Reading(file, rules);
        Sightings contents = new Sightings()) {
      reading.readAll(
          log.intake(),
          faults,
          candidate -> {
            records++;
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

  private static void refuseRival(Candidate candidate, Sightings contents) {
    long content = Fingerprint.exact(candidate.entry()) | 1;
    if (contents.update(candidate.entry().id(), first -> first == Sightings.NONE ? content : first)
        != content) {
      throw Fault.inRecord(
          candidate.place(), "An earlier record of the file has this id with other content.");
    }
  }

  private void store() {
    Batch writes = new Batch(this::write);
    try (Reading reading = new Reading(file, rules);
        Sightings repeats = new Sightings()) {
      for (Candidate next = reading.next(log.intake());
          next != null;
          next = reading.next(log.intake())) {
        writes.add(next.identified() ? next : withId(next.entry(), repeats));
      }
      writes.flush();
    }
  }

  /** The id says "the nth record with this content", which holds when other rows come and go. */
  private static Candidate withId(Entry entry, Sightings repeats) {
    UUID content = Fingerprint.of(entry);
    long nth = repeats.update(content, seen -> seen + 1);
    UUID id =
        EntryIds.fromSource(entry.occurredAt(), entry.tenant(), "import:" + content + ":" + nth);
    return new Candidate(entry.toBuilder().id(id).build(), false, "");
  }

  private void write(List<Candidate> batch) {
    List<Candidate> kept = log.unexpired(batch);
    // Not left to the writer, which would first make new keys for people who were forgotten.
    List<Candidate> missing = log.missing(kept, Import::raise);
    Map<UUID, Entry> entries = new LinkedHashMap<>();
    missing.forEach(each -> entries.putIfAbsent(each.entry().id(), each.entry()));
    if (!started && !entries.isEmpty()) {
      log.sealer().record(Act.importStart(facts));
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

  private static void raise(Fault fault) {
    throw fault;
  }

  private AuditException stopped(AuditException fault) {
    if (started) {
      try {
        recordEnd(false);
      } catch (AuditException e) {
        LOG.warn("The history shows the start of a failed import, but could not take its end.", e);
      }
    }
    return Stoppage.of(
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
    log.sealer().record(Act.importing(details));
  }
}
