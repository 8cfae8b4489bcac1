package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.KeyTable;
import dev.auditlog.spi.WrappedKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.statement.StatementContext;

/** The wrapped data keys. */
final class SqlKeyTable implements KeyTable {
  private static final String COLUMNS = "id, tenant, person, epoch, master_key_id, bytes";
  private static final String LIVE = "master_key_id IS NOT NULL AND bytes IS NOT NULL";
  private static final int KEYS_A_STATEMENT = 100;

  private final Session session;
  private final String table;

  SqlKeyTable(Session session) {
    this.session = session;
    this.table = session.table("key");
  }

  @Override
  public void insert(Collection<WrappedKey> keys) {
    // In one order, so that two transactions with the same keys cannot deadlock.
    for (WrappedKey key : keys.stream().sorted(Comparator.comparing(WrappedKey::id)).toList()) {
      session
          .behaviour()
          .insertUnlessPresent(
              session,
              session
                  .sql("INSERT INTO " + table + " (" + COLUMNS + ") VALUES (?, ?, ?, ?, ?, ?)")
                  .withId(key.id())
                  .withText(key.owner().tenant())
                  .withText(key.owner().person())
                  .withNumber(key.epoch())
                  .withText(key.masterKeyId())
                  .withBytes(key.bytes()));
    }
  }

  @Override
  public List<WrappedKey> find(Collection<UUID> ids) {
    List<WrappedKey> keys = new ArrayList<>();
    for (List<UUID> chunk : chunks(ids)) {
      keys.addAll(live("id IN (" + Sql.repeat("?", ", ", chunk.size()) + ")", chunk.toArray()));
    }
    return keys;
  }

  @Override
  public List<WrappedKey> ownedBy(Collection<KeyOwner> owners) {
    List<WrappedKey> keys = new ArrayList<>();
    for (List<KeyOwner> chunk : chunks(owners)) {
      keys.addAll(
          live(
              "(" + Sql.repeat("(tenant = ? AND person = ?)", " OR ", chunk.size()) + ")",
              chunk.stream()
                  .flatMap(owner -> Stream.of(owner.tenant(), owner.person()))
                  .toArray()));
    }
    return keys;
  }

  @Override
  public List<WrappedKey> ofTenant(String tenant) {
    return live("tenant = ?", tenant);
  }

  @Override
  public Set<String> masterKeyIds() {
    return Set.copyOf(
        session.list(
            (row, context) -> row.getString(1),
            "SELECT DISTINCT master_key_id FROM " + table + " WHERE " + LIVE));
  }

  @Override
  public List<WrappedKey> wrappedBy(String masterKeyId, int limit) {
    return live("master_key_id = ? " + session.dialect().page(0, limit), masterKeyId);
  }

  @Override
  public boolean rewrap(WrappedKey key) {
    String sql =
        "UPDATE "
            + table
            + " SET master_key_id = :masterKeyId, bytes = :bytes WHERE id = :id AND "
            + LIVE;
    return session.update(sql, update -> update.bindMethods(key)) == 1;
  }

  @Override
  public void destroy(Collection<UUID> ids) {
    String sql = "UPDATE " + table + " SET master_key_id = NULL, bytes = NULL WHERE id = :id";
    new TreeSet<>(ids)
        .forEach(id -> session.update(sql, update -> update.bindByType("id", id, UUID.class)));
  }

  private List<WrappedKey> live(String test, Object... values) {
    return session.list(
        this::key,
        "SELECT " + COLUMNS + " FROM " + table + " WHERE " + LIVE + " AND " + test,
        values);
  }

  private WrappedKey key(ResultSet row, StatementContext context) throws SQLException {
    return new WrappedKey(
        session.id(row, 1),
        new KeyOwner(row.getString(2), row.getString(3)),
        row.getLong(4),
        row.getString(5),
        row.getBytes(6));
  }

  private static <T> List<List<T>> chunks(Collection<T> values) {
    return Sql.chunks(new LinkedHashSet<>(values), KEYS_A_STATEMENT);
  }
}
