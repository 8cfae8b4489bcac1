package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;

class PostgresqlTightPoolContractTest extends ScratchContract {
  PostgresqlTightPoolContractTest() {
    super(Engine.POSTGRESQL, 1, false);
  }
}
