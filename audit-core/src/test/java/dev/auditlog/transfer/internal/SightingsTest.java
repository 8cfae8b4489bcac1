package dev.auditlog.transfer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SightingsTest {
  @Test
  void countsSurviveTheMoveToAFile() {
    try (Sightings sightings = new Sightings()) {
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
