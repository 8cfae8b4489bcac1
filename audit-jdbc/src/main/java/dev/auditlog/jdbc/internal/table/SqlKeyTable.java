package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.Sql;
import dev.auditlog.spi.Column;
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
import java.util.UUID;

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
      keys.addAll(session.list(live("id").in(Column.Type.ID, chunk), this::key));
    }
    return keys;
  }

  @Override
  public List<WrappedKey> ownedBy(Collection<KeyOwner> owners) {
    List<WrappedKey> keys = new ArrayList<>();
    for (List<KeyOwner> chunk : chunks(owners)) {
      Sql sql = live("(" + Sql.repeat("(tenant = ? AND person = ?)", " OR ", chunk.size()) + ")");
      chunk.forEach(owner -> sql.withText(owner.tenant()).withText(owner.person()));
      keys.addAll(session.list(sql, this::key));
    }
    return keys;
  }

  @Override
  public Set<String> masterKeyIds() {
    return Set.copyOf(
        session.list(
            session.sql("SELECT DISTINCT master_key_id FROM " + table + " WHERE " + LIVE),
            row -> row.getString(1)));
  }

  @Override
  public List<WrappedKey> wrappedBy(String masterKeyId, int limit) {
    return session.list(
        live("master_key_id = ? " + session.dialect().page(0, limit)).withText(masterKeyId),
        this::key);
  }

  @Override
  public boolean rewrap(WrappedKey key) {
    Sql update =
        session
            .sql("UPDATE " + table + " SET master_key_id = ?, bytes = ? WHERE id = ? AND " + LIVE)
            .withText(key.masterKeyId())
            .withBytes(key.bytes())
            .withId(key.id());
    return session.update(update) == 1;
  }

  @Override
  public void destroy(Collection<UUID> ids) {
    for (List<UUID> chunk : chunks(ids)) {
      session.update(
          session
              .sql("UPDATE " + table + " SET master_key_id = NULL, bytes = NULL WHERE id")
              .in(Column.Type.ID, chunk));
    }
  }

  private Sql live(String more) {
    return session.sql("SELECT " + COLUMNS + " FROM " + table + " WHERE " + LIVE + " AND " + more);
  }

  private WrappedKey key(ResultSet row) throws SQLException {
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
