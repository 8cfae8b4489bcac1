package dev.auditlog.spi;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * Named values that the loggers of one log share. None is needed to read or verify the log, and any
 * may be lost. Not thread-safe.
 */
public interface StateTable {
  /** When each value whose name has this start was last written or touched. */
  Map<String, Instant> touched(String start);

  /** The value of this name. */
  Optional<byte[]> read(String name);

  /** Adds or replaces a value of up to 4 MiB, whose name is up to 200 characters of ASCII. */
  void write(String name, Instant time, byte[] content);

  /** Sets a value's time, and tells whether the value exists. */
  boolean touch(String name, Instant time);

  /** Removes a value, if it exists. */
  void delete(String name);
}
