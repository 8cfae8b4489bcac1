package dev.auditlog.viewer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Proof;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import dev.auditlog.viewer.internal.activity.ActivityLog;
import dev.auditlog.viewer.internal.request.CrossSite;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.Refusal;
import dev.auditlog.viewer.internal.request.Visit;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** Exports and proofs. Each is logged, so no other site may start one in a reader's name. */
record Downloads(AuditLogger audit, ActivityLog activity) {
  /** The format of a route such as {@code /download.csv}. */
  static Optional<Format> formatOf(String route) {
    return Stream.of(Format.values())
        .filter(format -> route.equals("/download." + format.extension()))
        .findFirst();
  }

  void export(Visit visit, Format format, Reply reply) throws IOException {
    CrossSite.refuse(visit.request());
    AuditQuery matches = new Filter(visit).matches();
    String name = visit.mount().fileName() + "." + format.extension();
    if (!reply.wantsBody()) {
      reply.beginDownload(format.mediaType(), name);
      return;
    }
    // The file holds what the list showed, and so not the record of its own making.
    AuditQuery exported =
        activity
            .exported(visit, format, matches)
            .map(record -> matches.except(justAs(record)))
            .orElse(matches);
    reply.beginDownload(format.mediaType(), name);
    try {
      audit.transfer().export(exported, format, reply.response().getOutputStream());
    } catch (AuditException e) {
      if (e.getCause() instanceof IOException readerLeft && reply.response().isCommitted()) {
        throw readerLeft;
      }
      throw e;
    }
  }

  private AuditQuery justAs(AuditEntry record) {
    Instant time = record.occurredAt();
    return audit.query().action(record.action()).from(time).until(time.plusNanos(1000));
  }

  void proof(Visit visit, String id, Reply reply) throws IOException {
    CrossSite.refuse(visit.request());
    if (!visit.maySeeLogSize()) {
      throw new Refusal(403, "A proof tells the size of the whole log, which you may not see.");
    }
    AuditEntry entry = visit.entry(id);
    Proof proof;
    try {
      proof = audit.ledger().prove(entry.id());
    } catch (IntegrityException e) {
      throw new Refusal(
          409, "This entry has no proof: it is not sealed yet, or does not agree with the ledger.");
    }
    if (reply.wantsBody()) {
      activity.proved(visit, entry.id());
    }
    reply.beginDownload("text/plain;charset=utf-8", entry.id() + ".tlog-proof");
    reply.body(proof.toString().getBytes(UTF_8));
  }
}
