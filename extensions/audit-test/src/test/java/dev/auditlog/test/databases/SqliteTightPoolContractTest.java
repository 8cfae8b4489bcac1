package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("faults")
class SqliteTightPoolContractTest extends ScratchContract {
  SqliteTightPoolContractTest() {
    super(Engine.SQLITE, 1, false);
  }
}
