package dev.auditlog.test.databases;

import dev.auditlog.test.contract.AuditStoreContract;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;

/** The contract on one of our own databases, behind a pool such as a host would have. */
abstract class ScratchContract extends AuditStoreContract {
  private final Map<DataSource, ScratchDatabase> databases = new ConcurrentHashMap<>();
  private final Engine engine;
  private final int poolSize;
  private final boolean autoCommit;

  ScratchContract(Engine engine, int poolSize, boolean autoCommit) {
    this.engine = engine;
    this.poolSize = poolSize;
    this.autoCommit = autoCommit;
  }

  @Override
  protected DataSource createDatabase() {
    ScratchDatabase database = engine.create();
    DataSource pool = database.pool(poolSize, autoCommit);
    databases.put(pool, database);
    return pool;
  }

  @Override
  protected void dropDatabase(DataSource pool) {
    databases.remove(pool).close();
  }
}
