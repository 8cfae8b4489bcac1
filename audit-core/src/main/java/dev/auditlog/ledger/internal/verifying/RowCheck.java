package dev.auditlog.ledger.internal.verifying;

import static java.util.Objects.requireNonNull;

import dev.auditlog.internal.keys.PersonalField;
import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.internal.history.Erasures;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.state.SealedRowReader;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** From the ledger to the table: each sealed line has its row, unchanged, or was purged. */
final class RowCheck implements AutoCloseable {
  private static final int BATCH = 2000;

  private final AuditStore store;
  private final UncachedHistory history;
  private final Findings findings;
  private final RowPrefetcher rows;
  private final UUID horizon;
  private final List<RowLocator.Place> places = new ArrayList<>();
  private final Map<UUID, Long> receipts = new HashMap<>();
  private final BoundedCache<UUID, KeyOwner> liveKeys = new BoundedCache<>(10_000);
  private long present;
  private long presentBeforeHorizon;

  RowCheck(AuditStore store, UncachedHistory history, UUID horizon, Findings findings) {
    this.store = store;
    this.history = history;
    this.findings = findings;
    this.rows = new RowPrefetcher(store, this::check);
    this.horizon = horizon;
  }

  void add(Segment segment, SegmentContent content) {
    for (UUID receipt : content.receiptIds()) {
      if (receipts.put(receipt, segment.first()) != null) {
        findings.harmless(
            Problem.Kind.LEDGER,
            OptionalLong.of(segment.first()),
            "Receipt "
                + receipt
                + " is sealed twice, the second time at position "
                + segment.first()
                + ".");
      }
    }
    long position = segment.first();
    for (ReceiptLine line : content.lines()) {
      places.add(new RowLocator.Place(segment.first(), position++, line));
    }
    if (places.size() >= BATCH) {
      startBatch();
    }
  }

  /** Checks what has been added and not yet checked. */
  void finish() {
    startBatch();
    rows.finish();
  }

  @Override
  public void close() {
    rows.close();
  }

  private void startBatch() {
    checkReceipts();
    rows.add(places);
    places.clear();
    receipts.clear();
  }

  long present() {
    return present;
  }

  /** How many of the rows that were found name a receipt from before the horizon. */
  long presentBeforeHorizon() {
    return presentBeforeHorizon;
  }

  private void checkReceipts() {
    Map<UUID, Long> noted = store.read(tables -> tables.receipts().segmentsOf(receipts.keySet()));
    receipts.forEach(
        (receipt, segment) -> {
          // A segment that was shrunk since it was read has rightly lost its notes.
          boolean shrunk =
              !noted.containsKey(receipt)
                  && history.latest().purged().contains(segment)
                  && store
                      .read(tables -> tables.ledger().segmentAt(segment))
                      .filter(now -> now.receipts() == null)
                      .isPresent();
          if (!segment.equals(noted.get(receipt)) && !shrunk) {
            findings.harmless(
                Problem.Kind.LEDGER,
                OptionalLong.of(segment),
                "Receipt "
                    + receipt
                    + " is not noted as sealed in the segment at position "
                    + segment
                    + ".");
          }
        });
  }

  private void check(List<SealedRowReader.Pair> pairs) {
    List<SealedRowReader.Pair> wrong = new ArrayList<>();
    List<SealedRowReader.Pair> encrypted = new ArrayList<>();
    for (SealedRowReader.Pair pair : pairs) {
      Row row = pair.row();
      boolean matches = row != null && pair.line().matches(row);
      if (row != null && pair.line().receipt().equals(RowLocator.receiptOf(row))) {
        present++;
        presentBeforeHorizon += Bytes.compare(pair.line().receipt(), horizon) < 0 ? 1 : 0;
        if (!matches) {
          findings.altered(row, pair.position());
        } else if (!PersonalField.encryptedIn(row).isEmpty()) {
          encrypted.add(pair);
        }
      } else if (!history.get().purged().contains(pair.position())) {
        wrong.add(pair);
      }
    }
    if (!wrong.isEmpty()) {
      Positions purged = history.latest().purged();
      wrong.stream()
          .filter(pair -> !purged.contains(pair.position()))
          .forEach(this::missingOrAltered);
    }
    checkKeys(encrypted);
  }

  private void missingOrAltered(SealedRowReader.Pair pair) {
    Row row = pair.row();
    if (row != null) {
      findings.altered(row, pair.position());
    } else {
      findings.missing(pair.line().id(), pair.position());
    }
  }

  /** Each key that a row names must be there, or named by an erasure, and be that person's. */
  private void checkKeys(List<SealedRowReader.Pair> pairs) {
    List<KeyUse> doubtful = new ArrayList<>();
    for (SealedRowReader.Pair pair : pairs) {
      Row row = requireNonNull(pair.row());
      for (PersonalField field : PersonalField.encryptedIn(row)) {
        field
            .keyIn(row)
            .map(key -> new KeyUse(pair, key, field.ownerIn(row)))
            .filter(use -> !isLive(use))
            .ifPresent(doubtful::add);
      }
    }
    if (doubtful.isEmpty()) {
      return;
    }
    Set<UUID> ids = doubtful.stream().map(KeyUse::key).collect(Collectors.toSet());
    store
        .read(tables -> tables.keys().find(ids))
        .forEach(key -> liveKeys.put(key.id(), key.owner()));
    doubtful.removeIf(this::isLive);
    Erasures erasures = doubtful.isEmpty() ? Erasures.NONE : history.latest().erasures();
    doubtful.stream()
        .filter(use -> !erasures.destroyed(use.key(), use.owner()))
        .forEach(use -> findings.lostKey(use.pair().line().id(), use.pair().position(), use.key()));
  }

  private boolean isLive(KeyUse use) {
    return use.owner().equals(liveKeys.get(use.key()));
  }

  private record KeyUse(SealedRowReader.Pair pair, UUID key, KeyOwner owner) {}
}
