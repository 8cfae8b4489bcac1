package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;

class MariadbContractTest extends ScratchContract {
  MariadbContractTest() {
    super(Engine.MARIADB, 8, true);
  }
}
