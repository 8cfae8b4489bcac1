package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("faults")
class PostgresqlTightPoolContractTest extends ScratchContract {
  PostgresqlTightPoolContractTest() {
    super(Engine.POSTGRESQL, 1, false);
  }
}
