package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("faults")
class H2TightPoolContractTest extends ScratchContract {
  H2TightPoolContractTest() {
    super(Engine.H2, 1, false);
  }
}
