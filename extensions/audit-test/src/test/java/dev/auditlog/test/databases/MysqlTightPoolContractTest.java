package dev.auditlog.test.databases;

import dev.auditlog.testbed.Engine;
import org.junit.jupiter.api.Tag;

@Tag("mysql")
class MysqlTightPoolContractTest extends ScratchContract {
  MysqlTightPoolContractTest() {
    super(Engine.MYSQL, 1, false);
  }
}
