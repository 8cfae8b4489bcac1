package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;

class MariadbTightPoolContractTest extends ScratchContract {
  MariadbTightPoolContractTest() {
    super(Engine.MARIADB, 1, false);
  }
}
