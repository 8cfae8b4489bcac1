package dev.auditlog.jdbc.internal;

import dev.auditlog.spi.Partition;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** The making and dropping of native partitions. The defaults are for a store that has none. */
public interface PartitionMaintenance {
  PartitionMaintenance NONE = new PartitionMaintenance() {};

  default void maintain(Instant now) {}

  default List<Partition> partitionsBefore(Instant end) {
    return List.of();
  }

  default boolean drop(Partition partition, Predicate<Session> approval) {
    return false;
  }
}
