package dev.auditlog.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The five databases. */
public enum Engine {
  H2,
  SQLITE,
  POSTGRESQL,
  MARIADB,
  MYSQL;

  public boolean hasServer() {
    return variable().isPresent();
  }

  /** Whether it is MariaDB or MySQL. */
  public boolean isInnoDb() {
    return this == MARIADB || this == MYSQL;
  }

  /** The engines that need no server, and those whose server is named. */
  public static List<Engine> available() {
    return Stream.of(values())
        .filter(engine -> engine.variable().map(name -> !url(name).isBlank()).orElse(true))
        .toList();
  }

  /** Makes an empty database. Skips the test if this engine needs a server and none is named. */
  public ScratchDatabase create() {
    return switch (this) {
      case H2 -> ScratchDatabase.h2();
      case SQLITE -> ScratchDatabase.sqlite();
      case POSTGRESQL -> ScratchDatabase.postgresql(server());
      case MARIADB, MYSQL -> ScratchDatabase.innoDb(server());
    };
  }

  private Optional<String> variable() {
    return switch (this) {
      case H2, SQLITE -> Optional.empty();
      case POSTGRESQL -> Optional.of("AUDIT_TEST_POSTGRES_URL");
      case MARIADB -> Optional.of("AUDIT_TEST_MARIADB_URL");
      case MYSQL -> Optional.of("AUDIT_TEST_MYSQL_URL");
    };
  }

  private static String url(String variable) {
    return System.getenv().getOrDefault(variable, "");
  }

  private String server() {
    String variable = variable().orElseThrow();
    String url = url(variable);
    assumeTrue(!url.isBlank(), variable + " is not set");
    return url;
  }
}
