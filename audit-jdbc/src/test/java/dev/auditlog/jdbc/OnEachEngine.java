package dev.auditlog.jdbc;

import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Runs a class's tests on each database. They share its tables, which are emptied before each. */
@ParameterizedClass
@Engines
abstract class OnEachEngine {
  private static final Map<Engine, ScratchDatabase> DATABASES = new EnumMap<>(Engine.class);
  private static final Map<Engine, JdbcAuditStore> STORES = new EnumMap<>(Engine.class);

  @Parameter Engine engine;
  ScratchDatabase database;
  JdbcAuditStore store;

  @BeforeEach
  void emptyTheTables() throws SQLException {
    database = DATABASES.computeIfAbsent(engine, Engine::create);
    store = STORES.computeIfAbsent(engine, unused -> JdbcAuditStore.connect(database.url()));
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      for (String table :
          List.of("entry", "receipt", "sealed_receipt", "segment", "head", "history", "key")) {
        statement.execute("DELETE FROM audit_" + table);
      }
    }
  }

  @AfterAll
  static void dropTheDatabases() {
    STORES.values().forEach(JdbcAuditStore::close);
    STORES.clear();
    DATABASES.values().forEach(ScratchDatabase::close);
    DATABASES.clear();
  }

  /** Starts the tasks together, and returns their results. */
  static <T> List<T> race(int threads, IntFunction<T> task) {
    java.util.concurrent.Phaser start = new java.util.concurrent.Phaser(threads);
    List<CompletableFuture<T>> results =
        IntStream.range(0, threads)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          start.arriveAndAwaitAdvance();
                          return task.apply(i);
                        },
                        work -> new Thread(work).start()))
            .toList();
    return results.stream().map(CompletableFuture::join).toList();
  }
}
