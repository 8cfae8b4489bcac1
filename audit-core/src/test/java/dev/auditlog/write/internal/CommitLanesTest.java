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

class CommitLanesTest {
  private final CommitLanes lanes = new CommitLanes(2);
  private final Deque<PendingWrite> waiting = new ArrayDeque<>();

  @Test
  void aThreadsWritesWaitInOrderWhileAnEarlierOneIsHeld() {
    List<PendingWrite> mine = Stream.generate(CommitLanesTest::write).limit(3).toList();
    PendingWrite other = fromTheOtherLane();
    waiting.addAll(List.of(mine.get(1), mine.get(2), other));

    assertThat(lanes.take(waiting, List.of(List.of(mine.get(0))), 1 << 20)).containsExactly(other);
    assertThat(lanes.take(waiting, List.of(List.of(mine.get(0))), 1 << 20)).isEmpty();
    assertThat(lanes.take(waiting, List.of(List.of(other)), 1 << 20)).isEqualTo(mine.subList(1, 3));
  }

  private static PendingWrite fromTheOtherLane() {
    PendingWrite write;
    do {
      write =
          CompletableFuture.supplyAsync(CommitLanesTest::write, work -> new Thread(work).start())
              .join();
    } while ((write.caller - Thread.currentThread().getId()) % 2 == 0);
    return write;
  }

  private static PendingWrite write() {
    Entry entry = Entry.builder(UUID.randomUUID(), Instant.EPOCH, "login").build();
    return new PendingWrite(List.of(entry), Instant.EPOCH, false, null);
  }
}
