package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("faults")
class MariadbTightPoolContractTest extends ScratchContract {
  MariadbTightPoolContractTest() {
    super(Engine.MARIADB, 1, false);
  }
}
