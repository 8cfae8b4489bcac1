package dev.auditlog.test.databases;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.test.contract.AuditStoreContract;
import java.util.UUID;
import javax.sql.DataSource;

class H2ContractTest extends AuditStoreContract {
  @Override
  protected DataSource createDatabase() {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl("jdbc:h2:mem:" + UUID.randomUUID());
    return pool;
  }
}
