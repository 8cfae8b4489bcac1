package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;

class PostgresqlContractTest extends ScratchContract {
  PostgresqlContractTest() {
    super(Engine.POSTGRESQL, 8, true);
  }
}
