package dev.auditlog.test.databases;

import dev.auditlog.testbed.CitusCluster;
import org.junit.jupiter.api.Tag;

@Tag("citus")
class CitusContractTest extends ScratchContract {
  CitusContractTest() {
    super(CitusCluster::createLog, 8, true);
  }
}
