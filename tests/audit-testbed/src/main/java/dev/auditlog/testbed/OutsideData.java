package dev.auditlog.testbed;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Test data that other people wrote, read in place from the folder in {@code AUDIT_TEST_DATA}. */
public final class OutsideData {
  private OutsideData() {}

  /** A file or folder of it. Skips the test if there is no such data. */
  public static Path path(String relative) {
    String root = System.getenv().getOrDefault("AUDIT_TEST_DATA", "");
    assumeTrue(!root.isBlank(), "AUDIT_TEST_DATA is not set");
    return Path.of(root, relative);
  }
}
