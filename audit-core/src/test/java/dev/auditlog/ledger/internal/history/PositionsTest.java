package dev.auditlog.ledger.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PositionsTest {
  @Test
  void agreesWithAPlainBitmapAndNeverChangesAnEarlierSet() {
    Random random = new Random(1);
    BitSet expected = new BitSet();
    Positions positions = Positions.NONE;
    for (int round = 0; round < 60; round++) {
      int first = random.nextInt(600_000);
      int last = first + random.nextInt(round % 10 == 0 ? 140_000 : 50);
      Positions before = positions;
      boolean had = before.contains(last);
      positions = positions.with(List.of(new Positions.Range(first, last)));
      expected.set(first, last + 1);

      assertThat(before.contains(last)).isEqualTo(had);
      for (int probe :
          new int[] {Math.max(first - 1, 0), first, last, last + 1, random.nextInt(800_000)}) {
        assertThat(positions.contains(probe)).isEqualTo(expected.get(probe));
        assertThat(positions.nextAbsent(probe)).isEqualTo(expected.nextClearBit(probe));
      }
    }
  }
}
