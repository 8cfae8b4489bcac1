package dev.auditlog.write.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.internal.Entry;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanesTest {
  private final Lanes lanes = new Lanes(2);
  private final Deque<Write> waiting = new ArrayDeque<>();

  @Test
  void aThreadsWritesWaitInOrderWhileAnEarlierOneIsHeld() {
    List<Write> mine = Stream.generate(LanesTest::write).limit(3).toList();
    Write other = fromTheOtherLane();
    waiting.addAll(List.of(mine.get(1), mine.get(2), other));

    assertThat(lanes.take(waiting, List.of(List.of(mine.get(0))), 1 << 20)).containsExactly(other);
    assertThat(lanes.take(waiting, List.of(List.of(mine.get(0))), 1 << 20)).isEmpty();
    assertThat(lanes.take(waiting, List.of(List.of(other)), 1 << 20)).isEqualTo(mine.subList(1, 3));
  }

  private static Write fromTheOtherLane() {
    Write write;
    do {
      write =
          CompletableFuture.supplyAsync(LanesTest::write, work -> new Thread(work).start()).join();
    } while ((write.caller - Thread.currentThread().getId()) % 2 == 0);
    return write;
  }

  private static Write write() {
    Entry entry = Entry.builder(UUID.randomUUID(), Instant.EPOCH, "login").build();
    return new Write(List.of(entry), Instant.EPOCH, false, null);
  }
}
