package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("mysql")
class MysqlContractTest extends ScratchContract {
  MysqlContractTest() {
    super(Engine.MYSQL, 8, true);
  }
}
