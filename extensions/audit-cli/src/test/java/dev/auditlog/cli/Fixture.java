package dev.auditlog.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Base64;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A small signed and encrypted log, as a release left it: v1 is from 0.1.0. It has a hold, a purge,
 * a forgotten person, an entry that is not sealed, and another in a journal.
 */
record Fixture(String version, Engine engine) {
  static final String FULL_ENTRY_ACTION = "Booking.updated";
  static final String MASTER_KEY =
      Base64.getEncoder().encodeToString("not a secret, only 32 test bytes".getBytes(UTF_8));

  private static final Path ROOT =
      Path.of(
          System.getProperty("project.root"),
          "tests/audit-integration-tests/src/test/resources/formats");

  Path file(String name) {
    return ROOT.resolve(version).resolve(engine.name().toLowerCase(Locale.ROOT)).resolve(name);
  }

  Path signingKeyFile() {
    return ROOT.resolve(version).resolve("signing-key.txt");
  }

  String verifierKey() {
    return SigningKey.load(signingKeyFile()).verifierKey();
  }

  /** The id of the entry that has every field. */
  UUID fullEntry() {
    return Proof.parse(read(file("proof.txt"))).entry().id();
  }

  ScratchDatabase load() throws SQLException {
    ScratchDatabase database = engine.create();
    String url = database.url() + (engine.isInnoDb() ? "&allowMultiQueries=true" : "");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      if (engine == Engine.SQLITE) {
        statement.executeUpdate(read(file("dump.sql")));
      } else {
        statement.execute(read(file("dump.sql")));
      }
    }
    return database;
  }

  /** Copies a folder of the fixture's, so that a test may change it. */
  Path copy(String folder, Path into) throws IOException {
    Path copy = Files.createTempDirectory(into, "copy");
    try (Stream<Path> files = Files.list(file(folder))) {
      for (Path each : files.toList()) {
        Files.copy(each, copy.resolve(each.getFileName()));
      }
    }
    return copy;
  }

  /** A file that is still being written may end within a character. */
  static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
