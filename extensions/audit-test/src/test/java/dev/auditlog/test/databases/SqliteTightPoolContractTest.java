package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;

class SqliteTightPoolContractTest extends ScratchContract {
  SqliteTightPoolContractTest() {
    super(Engine.SQLITE, 1, false);
  }
}
