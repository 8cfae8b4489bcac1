package dev.auditlog.ledger.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReceiptIdsTest {
  private final Random random = new Random(1);

  @Test
  void itHoldsWhatAPlainSetWouldAndLeavesTheOneBeforeAlone() {
    ReceiptIds ids = ReceiptIds.of(Set.of());
    Set<UUID> expected = new HashSet<>();
    for (int step = 0; step < 300; step++) {
      ReceiptIds before = ids;
      Set<UUID> expectedBefore = Set.copyOf(expected);
      if (random.nextInt(4) == 0) {
        UUID limit = anyId();
        Predicate<UUID> wanted = id -> id.compareTo(limit) > 0;
        ids = ids.only(wanted);
        expected.removeIf(wanted.negate());
      } else {
        List<UUID> more = Stream.generate(this::anyId).limit(random.nextInt(12)).toList();
        ids = ids.with(more);
        expected.addAll(more);
      }

      assertThat(List.copyOf(ids)).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(before).isEqualTo(expectedBefore);
      for (UUID id : Stream.generate(this::anyId).limit(20).toList()) {
        assertThat(ids.contains(id)).isEqualTo(expected.contains(id));
      }
    }
  }

  private UUID anyId() {
    return new UUID(random.nextInt(20) - 10, random.nextInt(6) - 3);
  }
}
