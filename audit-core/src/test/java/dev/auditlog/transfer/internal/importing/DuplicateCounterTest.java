package dev.auditlog.transfer.internal.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DuplicateCounterTest {
  @Test
  void countsSurviveTheMoveToAFile() {
    try (DuplicateCounter sightings = new DuplicateCounter()) {
      for (int round = 1; round <= 2; round++) {
        long expected = round;
        assertThat(
                LongStream.range(0, 40_000)
                    .filter(
                        i -> sightings.update(new UUID(i % 7, i), seen -> seen + 1) != expected))
            .isEmpty();
      }
    }
  }
}
