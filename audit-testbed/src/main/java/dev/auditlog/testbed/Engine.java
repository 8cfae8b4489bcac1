package dev.auditlog.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The four databases. */
public enum Engine {
  H2,
  SQLITE,
  POSTGRESQL,
  MARIADB;

  /** Makes an empty database. Skips the test if this engine needs a server and none is named. */
  public ScratchDatabase create() {
    return switch (this) {
      case H2 -> ScratchDatabase.h2();
      case SQLITE -> ScratchDatabase.sqlite();
      case POSTGRESQL -> ScratchDatabase.postgresql(server("AUDIT_TEST_POSTGRES_URL"));
      case MARIADB -> ScratchDatabase.mariadb(server("AUDIT_TEST_MARIADB_URL"));
    };
  }

  private static String server(String variable) {
    String url = System.getenv().getOrDefault(variable, "");
    assumeTrue(!url.isBlank(), variable + " is not set");
    return url;
  }
}
