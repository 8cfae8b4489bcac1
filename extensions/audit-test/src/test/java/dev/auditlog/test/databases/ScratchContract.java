package dev.auditlog.test.databases;

import dev.auditlog.test.contract.AuditStoreContract;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** The contract on one of our own databases, behind a pool such as a host would have. */
abstract class ScratchContract extends AuditStoreContract {
  private final Map<DataSource, ScratchDatabase> databases = new ConcurrentHashMap<>();
  private final Supplier<ScratchDatabase> source;
  private final int poolSize;
  private final boolean autoCommit;

  ScratchContract(Engine engine, int poolSize, boolean autoCommit) {
    this(engine::create, poolSize, autoCommit);
  }

  ScratchContract(Supplier<ScratchDatabase> source, int poolSize, boolean autoCommit) {
    this.source = source;
    this.poolSize = poolSize;
    this.autoCommit = autoCommit;
  }

  @Override
  protected DataSource createDatabase() {
    ScratchDatabase database = source.get();
    DataSource pool = database.pool(poolSize, autoCommit);
    databases.put(pool, database);
    return pool;
  }

  @Override
  protected void dropDatabase(DataSource pool) {
    databases.remove(pool).close();
  }
}
