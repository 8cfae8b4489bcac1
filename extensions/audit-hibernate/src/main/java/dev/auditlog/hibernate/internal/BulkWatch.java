package dev.auditlog.hibernate.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.hibernate.BulkStatements;
import dev.auditlog.hibernate.internal.model.EntityKind;
import dev.auditlog.hibernate.internal.model.Model;
import dev.auditlog.hibernate.internal.services.WatchedStatements;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;

/**
 * Finds the bulk statements on audited entities by the tables in their SQL, and records or refuses
 * them. Thread-safe.
 */
final class BulkWatch implements WatchedStatements.Watcher {
  private static final Pattern LITERAL = Pattern.compile("'[^']*+'");
  private static final Pattern TARGET =
      Pattern.compile(
          "(?i)(?:^|[(\\s])(update|delete(?: \\w+)? from|(?:insert|merge)(?: ignore)? into) ((?:\"[^\"]*+\"|`[^`]*+`|[^\\s(\"`])++)");

  private final Recorder recorder;
  private final BulkStatements handling;
  private final Map<String, EntityKind> byTable = new HashMap<>();

  /** One execution, which for an entity in several tables is several statements. */
  private static final class Bulk implements Pending {
    final EntityKind kind;
    final String statement;
    final AuditContext context;
    final Set<String> tables = new HashSet<>();
    long rows;

    Bulk(EntityKind kind, String statement, AuditContext context) {
      this.kind = kind;
      this.statement = statement;
      this.context = context;
    }

    @Override
    public Optional<AuditEntry> entry(AuditLogger logger, String changeset) {
      return Optional.of(
          Pending.begin(logger, kind.type() + ".bulk_" + statement, context)
              .resource(kind.type(), null)
              .changeset(changeset)
              .detail("statement", statement)
              .detail("rows", rows)
              .build());
    }
  }

  BulkWatch(
      Recorder recorder, Model model, SessionFactoryImplementor factory, BulkStatements handling) {
    this.recorder = recorder;
    this.handling = handling;
    // A table that subtypes share stands for the highest of them.
    model
        .audited()
        .sorted(Comparator.comparingInt(kind -> kind.types.size()))
        .forEach(
            kind -> {
              Stream.of(kind.persister.getPropertySpaces())
                  .forEach(table -> byTable.putIfAbsent(table, kind));
              kind.collections().keySet().stream()
                  .map(factory.getMappingMetamodel()::getCollectionDescriptor)
                  .filter(collection -> !collection.isOneToMany())
                  .flatMap(collection -> Stream.of(collection.getCollectionSpaces()))
                  .forEach(table -> byTable.putIfAbsent(table, kind));
            });
  }

  @Override
  public LongConsumer beforeStatement(String sql, SharedSessionContractImplementor session) {
    List<LongConsumer> recordings = new ArrayList<>(0);
    for (Matcher target = TARGET.matcher(LITERAL.matcher(sql).replaceAll("''")); target.find(); ) {
      String table = target.group(2);
      EntityKind kind = byTable.get(table);
      if (kind != null) {
        String statement = statement(target.group(1).toLowerCase(Locale.ROOT), kind, sql);
        if (handling == BulkStatements.REFUSE) {
          throw new AuditException(
              "A bulk "
                  + statement
                  + " of "
                  + kind.type()
                  + " is refused, as its changes could not be recorded. Load the entities and change those, or have bulk statements recorded.");
        }
        recordings.add(rows -> record(recorder.changeset(session), kind, statement, table, rows));
      }
    }
    return rows -> recordings.forEach(recording -> recording.accept(rows));
  }

  private static void record(
      Changeset changeset, EntityKind kind, String statement, String table, long rows) {
    Bulk bulk =
        changeset.latest() instanceof Bulk last
                && last.statement.equals(statement)
                && last.kind
                    .persister
                    .getRootEntityName()
                    .equals(kind.persister.getRootEntityName())
                && !last.tables.contains(table)
            ? last
            : new Bulk(kind, statement, changeset.context());
    bulk.tables.add(table);
    // The tables of its collections come first, and their rows are no entities.
    bulk.rows =
        List.of(kind.persister.getPropertySpaces()).contains(table)
            ? Math.max(bulk.rows, rows)
            : bulk.rows;
    changeset.put(bulk, bulk);
    changeset.changed();
  }

  private static String statement(String verb, EntityKind kind, String sql) {
    boolean soft =
        verb.equals("update")
            && kind.persister.getSoftDeleteMapping() != null
            && Pattern.compile(
                    " set (?:\\w+\\.)?"
                        + Pattern.quote(kind.persister.getSoftDeleteMapping().getColumnName())
                        + "=")
                .matcher(sql)
                .find();
    if (soft || verb.startsWith("delete")) {
      return "delete";
    }
    return verb.equals("update") ? "update" : "insert";
  }
}
