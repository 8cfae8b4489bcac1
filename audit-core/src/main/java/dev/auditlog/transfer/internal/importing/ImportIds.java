package dev.auditlog.transfer.internal.importing;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.transfer.internal.mapping.MappedEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Gives ids to a file's records, batch by batch, and leaves out those that 0.1.0 imported under
 * another. An id that is made from content says "the nth record with this content", which holds
 * when other rows come and go.
 *
 * <p>0.1.0 masked less, and misread some files. Its id for such a record is only looked up and
 * never stored, since whoever could guess the secret could check the guess against it.
 */
final class ImportIds implements AutoCloseable {
  private final ImportTarget log;
  private final EntryRules firstRelease;
  private final DuplicateCounter repeats = new DuplicateCounter();

  /** A record, its id in 0.1.0, and whether that is its id still. */
  private record Candidate(MappedEntry mapped, MappedEntry former, boolean unchanged) {}

  ImportIds(ImportTarget log) {
    this.log = log;
    this.firstRelease = log.intake().asInFirstRelease();
  }

  List<MappedEntry> assign(List<MappedEntry> batch) {
    List<Candidate> candidates = batch.stream().map(this::candidate).toList();
    Set<UUID> absent =
        log
            .missing(
                candidates.stream().filter(each -> !each.unchanged).map(Candidate::former).toList(),
                unused -> {})
            .stream()
            .map(each -> each.entry().id())
            .collect(Collectors.toSet());
    List<MappedEntry> assigned = new ArrayList<>();
    for (Candidate each : candidates) {
      if (each.unchanged) {
        assigned.add(each.mapped.identified() ? each.mapped : each.former);
      } else if (absent.contains(each.former.entry().id())) {
        assigned.add(each.mapped.identified() ? each.mapped : withOwnId(each.mapped));
      }
    }
    return assigned;
  }

  private Candidate candidate(MappedEntry mapped) {
    if (mapped.identified()) {
      Entry former = mapped.asFirstRead();
      return new Candidate(mapped, MappedEntry.of(former), former.id().equals(mapped.entry().id()));
    }
    Entry former = firstRelease.admit(mapped.asFirstRead());
    return new Candidate(mapped, withId(former, ""), former.equals(mapped.entry()));
  }

  // Records that only now look alike are counted apart from those that always did.
  private MappedEntry withOwnId(MappedEntry mapped) {
    boolean maskedAsEver = firstRelease.admit(mapped.unmasked()).equals(mapped.entry());
    return withId(mapped.entry(), maskedAsEver ? "" : "2:");
  }

  private MappedEntry withId(Entry entry, String series) {
    UUID content = Fingerprint.of(entry);
    long nth =
        repeats.update(
            new UUID(
                content.getMostSignificantBits(),
                content.getLeastSignificantBits() + series.length()),
            seen -> seen + 1);
    UUID id =
        EntryIds.fromSource(
            entry.occurredAt(), entry.tenant(), "import:" + series + content + ":" + nth);
    return MappedEntry.of(entry.toBuilder().id(id).build());
  }

  @Override
  public void close() {
    repeats.close();
  }
}
