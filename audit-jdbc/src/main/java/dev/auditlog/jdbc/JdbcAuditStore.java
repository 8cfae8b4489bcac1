package dev.auditlog.jdbc;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.internal.ConnectionSource;
import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.JdbiStart;
import dev.auditlog.jdbc.internal.OptionalIndexes;
import dev.auditlog.jdbc.internal.OwnedPool;
import dev.auditlog.jdbc.internal.PartitionMaintenance;
import dev.auditlog.jdbc.internal.Replica;
import dev.auditlog.jdbc.internal.Schema;
import dev.auditlog.jdbc.internal.SchemaParts;
import dev.auditlog.jdbc.internal.h2.EmbeddedH2;
import dev.auditlog.jdbc.internal.table.SqlRelatedIndex;
import dev.auditlog.jdbc.internal.table.SqlTables;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import dev.auditlog.spi.Tables;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The store for H2, PostgreSQL, MariaDB, MySQL and SQLite, and for any database with a {@link
 * Dialect}. Thread-safe. Hand it to the logger, which closes it.
 *
 * <p>Each factory connects at once and creates the tables if need be. It throws {@link
 * StoreUnavailableException} if it cannot, and {@link InvalidArgumentException} for an unknown
 * database or a schema of another version.
 */
public final class JdbcAuditStore implements AuditStore {
  static {
    JdbiStart.begin();
  }

  private final Database primary;
  private final Supplier<Database> replica;
  private final Schema schema;
  private final Partitioning partitioning;
  private final PartitionMaintenance upkeep;
  private final ConnectionSource storage;
  private final OptionalIndexes indexes;
  private final AtomicBoolean closed = new AtomicBoolean();

  private JdbcAuditStore(Builder builder, ConnectionSource storage) {
    this.storage = storage;
    primary =
        Database.open(builder.dataSource, builder.schema, builder.tablePrefix, builder.timeout);
    replica = builder.replica == null ? () -> primary : new Replica(primary, builder.replica);
    partitioning = builder.partitioning;
    schema = new Schema(primary, builder.schemaHandling, builder.ddlWhenPublished);
    indexes = new OptionalIndexes(primary, builder.indexes, builder.schemaHandling);
    schema.open();
    primary.behaviour().inspectTables(primary);
    if (builder.schemaHandling == SchemaHandling.APPLY) {
      upkeep = primary.behaviour().upkeep(primary, partitioning, builder.ddlWhenPublished);
    } else {
      upkeep = PartitionMaintenance.NONE;
    }
  }

  /** A store in an H2 database in memory, which nobody else sees and which lasts until closed. */
  public static JdbcAuditStore inMemory() {
    return owning(EmbeddedH2.inMemory());
  }

  /**
   * A store in an H2 database in the directory, which is made if need be.
   *
   * @throws StoreUnavailableException if another store, in any process, has the directory open
   */
  public static JdbcAuditStore embedded(Path directory) {
    return owning(EmbeddedH2.in(Require.notNull(directory, "directory")));
  }

  /** A store with a connection pool of its own. The driver must be on the class path. */
  public static JdbcAuditStore connect(String url) {
    return owning(OwnedPool.connect(url, null, null));
  }

  /** As {@link #connect(String)}, with credentials that are not in the URL. */
  public static JdbcAuditStore connect(String url, String user, String password) {
    return owning(
        OwnedPool.connect(
            url, Require.notNull(user, "user"), Require.notNull(password, "password")));
  }

  /**
   * A store on the host's pool, which it never closes. The pool must lend connections that belong
   * to no transaction of the host's.
   */
  public static JdbcAuditStore of(DataSource dataSource) {
    return builder(dataSource).build();
  }

  /** As {@link #of}, with settings. */
  public static Builder builder(DataSource dataSource) {
    return new Builder(Require.notNull(dataSource, "dataSource"));
  }

  /**
   * The SQL for those who make the tables themselves: the text of each schema file by its name, in
   * the order to run them.
   *
   * @param dialect a {@link Dialect#name()}, such as {@code postgresql}
   * @param tablePrefix as for {@link Builder#tablePrefix}
   */
  public static Map<String, String> schemaFiles(String dialect, String tablePrefix) {
    return Schema.texts(Require.notNull(dialect, "dialect"), Builder.checkedPrefix(tablePrefix));
  }

  private static JdbcAuditStore owning(ConnectionSource storage) {
    try {
      return new JdbcAuditStore(new Builder(storage.dataSource()), storage);
    } catch (RuntimeException | Error e) {
      storage.close();
      throw e;
    }
  }

  @Override
  public <T> T query(Function<EntryTable, T> work) {
    return watched(replica).read(session -> work.apply(new SqlTables(session).entries()));
  }

  @Override
  public <T> Optional<T> queryWithTotals(Function<Tables, T> work) {
    Database database = watched(replica);
    return database.schema().parts().totals() && primary.schema().parts().totals()
        ? Optional.of(database.read(session -> work.apply(new SqlTables(session))))
        : Optional.empty();
  }

  @Override
  public List<Column> columns() {
    SchemaParts parts = primary.schema().settledParts();
    return parts.related() ? parts.columns() : Selection.WHOLE_ROW;
  }

  @Override
  public <T> T read(Function<Tables, T> work) {
    return watched(() -> primary).read(session -> work.apply(new SqlTables(session)));
  }

  @Override
  public <T> T transaction(Function<Tables, T> work) {
    storage.beforeTransaction(open(primary));
    return primary.transaction(session -> work.apply(new SqlTables(session)));
  }

  @Override
  public <T> T join(Connection connection, Function<Tables, T> work) {
    Require.notNull(connection, "connection");
    return open(primary).join(connection, session -> work.apply(new SqlTables(session)));
  }

  @Override
  public Optional<DataSource> dataSource() {
    return storage instanceof HostsPool ? Optional.of(storage.dataSource()) : Optional.empty();
  }

  @Override
  public boolean tryAppend(List<Row> rows, Receipt receipt, BooleanSupplier wanted) {
    return rows.stream().allMatch(row -> row.get(Column.RELATED) == null)
        && primary.behaviour().tryAppend(open(primary), rows, receipt, wanted);
  }

  @Override
  public Optional<Instant> now() {
    return open(primary).read(primary.behaviour()::now);
  }

  @Override
  public int writers() {
    return primary.behaviour().writers();
  }

  @Override
  public Partitioning partitioning() {
    return partitioning;
  }

  @Override
  public List<Partition> partitionsBefore(Instant end) {
    requireOpen();
    return upkeep.partitionsBefore(end).stream().filter(this::hasNoneRelated).toList();
  }

  @Override
  public boolean dropPartition(Partition partition, Predicate<Tables> approval) {
    requireOpen();
    return hasNoneRelated(partition)
        && upkeep.drop(partition, session -> approval.test(new SqlTables(session)));
  }

  @Override
  public void sync() {
    storage.sync(open(primary));
  }

  @Override
  public Optional<Path> writeAheadDirectory() {
    return storage.writeAheadDirectory();
  }

  @Override
  public void maintain(Instant now) {
    requireOpen();
    primary.behaviour().inspectTables(primary);
    schema.upgrade();
    upkeep.maintain(now);
    if (indexes.maintain()) {
      primary.schema().look();
    }
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      indexes.stop();
      storage.close();
    }
  }

  /**
   * A drop would leave their rows in the index. One that comes after this has a receipt, which the
   * approval sees.
   */
  private boolean hasNoneRelated(Partition partition) {
    return !primary.schema().parts().hasLaterColumns()
        || !primary.read(
            session -> new SqlRelatedIndex(session).hasAny(partition.from(), partition.until()));
  }

  private Database watched(Supplier<Database> source) {
    requireOpen();
    Database database = source.get();
    database.schema().lookIfDue();
    return database;
  }

  private Database open(Database database) {
    requireOpen();
    return database;
  }

  private void requireOpen() {
    if (closed.get()) {
      throw new StoreUnavailableException("The audit store is closed. Open a new one.");
    }
  }

  private record HostsPool(DataSource dataSource) implements ConnectionSource {}

  /** The settings of a store on the host's pool. A bad one is refused at once. Not thread-safe. */
  public static final class Builder {
    private static final Pattern PREFIX = Pattern.compile("[a-z][a-z0-9_]{0,29}");

    private final DataSource dataSource;
    private @Nullable String schema;
    private String tablePrefix = Schema.DEFAULT_PREFIX;
    private SchemaHandling schemaHandling = SchemaHandling.APPLY;
    private boolean ddlWhenPublished;
    private final Set<OptionalIndex> indexes = EnumSet.noneOf(OptionalIndex.class);
    private Partitioning partitioning = Partitioning.MONTHLY;
    private @Nullable DataSource replica;
    private Duration timeout = Database.DEFAULT_TIMEOUT;

    private Builder(DataSource dataSource) {
      this.dataSource = dataSource;
    }

    /**
     * The schema that holds the tables, which must exist; on MariaDB and MySQL, the database. By
     * default, the one in which the pool's first connection finds them or would make them.
     */
    public Builder schemaName(String name) {
      this.schema = Require.notBlank(name, "The schema's name");
      return this;
    }

    /** What the name of each table begins with; {@code audit_} by default. */
    public Builder tablePrefix(String tablePrefix) {
      this.tablePrefix = checkedPrefix(tablePrefix);
      return this;
    }

    private static String checkedPrefix(String tablePrefix) {
      Require.that(
          PREFIX.matcher(Require.notNull(tablePrefix, "tablePrefix")).matches(),
          "tablePrefix must be 1 to 30 of a-z, 0-9 and _, starting with a letter.");
      return tablePrefix;
    }

    /** Whether the store may run DDL; {@link SchemaHandling#APPLY} by default. */
    public Builder schemaHandling(SchemaHandling schemaHandling) {
      this.schemaHandling = Require.notNull(schemaHandling, "schemaHandling");
      return this;
    }

    /**
     * Whether to change partitions and add tables even where PostgreSQL publishes them for logical
     * replication; false by default, as that stops a subscriber. A reader of changes such as
     * Debezium does not mind.
     */
    public Builder ddlWhenPublished(boolean ddlWhenPublished) {
      this.ddlWhenPublished = ddlWhenPublished;
      return this;
    }

    /** The span of new partitions; monthly by default. It may change between starts. */
    public Builder partitioning(Partitioning partitioning) {
      this.partitioning = Require.notNull(partitioning, "partitioning");
      return this;
    }

    /**
     * Adds these indexes unless they are there, once a logger has started on the store. On
     * PostgreSQL, MariaDB and MySQL that goes on beside the writers. None is ever dropped.
     */
    public Builder index(OptionalIndex... indexes) {
      Stream.of(Require.notNull(indexes, "indexes"))
          .forEach(index -> this.indexes.add(Require.notNull(index, "Each of indexes")));
      return this;
    }

    /** A pool for queries, which may then lag. The ledger and retention still read the primary. */
    public Builder replica(DataSource replica) {
      this.replica = Require.notNull(replica, "replica");
      return this;
    }

    /**
     * How long each statement may take, rounded up to whole seconds; 30 seconds by default. The
     * wait for a connection is the pool's own setting.
     */
    public Builder timeout(Duration timeout) {
      Require.that(
          Require.positive(timeout, "timeout").compareTo(Duration.ofDays(1)) <= 0,
          "timeout must be at most a day.");
      this.timeout = timeout;
      return this;
    }

    /** Connects, and applies or validates the schema. */
    public JdbcAuditStore build() {
      return new JdbcAuditStore(this, new HostsPool(dataSource));
    }
  }
}
