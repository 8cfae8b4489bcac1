package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("faults")
class MariadbContractTest extends ScratchContract {
  MariadbContractTest() {
    super(Engine.MARIADB, 8, true);
  }
}
