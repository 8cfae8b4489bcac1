package dev.auditlog.entry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EntryIdsTest {
  @Test
  void idsOfOneInstantRiseHoweverFastTheyAreMade() {
    List<Long> lows = Stream.generate(EntryIdsTest::nextLow).limit(100_000).toList();
    assertThat(lows).isSorted();
    assertThat(new HashSet<>(lows).size()).isEqualTo(lows.size());
  }

  /** A count would tell a tenant how many entries the others logged between two of its own. */
  @Test
  void theGapBetweenTwoIdsIsTheTimeBetweenThemAndNoCount() throws InterruptedException {
    // Lets the clock catch up, where it is coarser than an earlier burst of ids.
    Thread.sleep(20);
    long first = nextLow();
    long start = System.nanoTime();
    Thread.sleep(5);
    long waited = System.nanoTime() - start;
    assertThat(nextLow() - first).isGreaterThanOrEqualTo(waited);
  }

  private static long nextLow() {
    return EntryIds.next(Instant.EPOCH).getLeastSignificantBits();
  }
}
