package dev.auditlog.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The Citus cluster whose coordinator {@code AUDIT_TEST_CITUS_URL} names. */
public final class CitusCluster {
  private static final String VARIABLE = "AUDIT_TEST_CITUS_URL";

  private CitusCluster() {}

  /** Makes an empty schema. Skips the test if no cluster is named. */
  public static ScratchDatabase createSchema() {
    String url = System.getenv().getOrDefault(VARIABLE, "");
    assumeTrue(!url.isBlank(), VARIABLE + " is not set");
    return ScratchDatabase.postgresql(url);
  }

  /** Makes an empty log as the manual says to. */
  public static ScratchDatabase createLog() {
    ScratchDatabase database = createSchema();
    database.run(
        SchemaFile.V1.forPostgres(),
        SchemaFile.V2.forPostgres(),
        "SELECT create_distributed_table('audit_entry', 'id')");
    return database;
  }
}
