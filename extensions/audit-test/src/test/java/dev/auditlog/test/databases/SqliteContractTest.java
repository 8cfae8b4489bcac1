package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;

class SqliteContractTest extends ScratchContract {
  SqliteContractTest() {
    super(Engine.SQLITE, 8, true);
  }
}
