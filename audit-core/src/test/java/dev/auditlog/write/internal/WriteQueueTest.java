package dev.auditlog.write.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WriteQueueTest {
  private final WriteQueue queue =
      new WriteQueue(new WriteLimits(Duration.ofMinutes(1), 100, 1 << 20), new CommitLanes(2));

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCrowdPassesOnlyABatchWhoseCallersAreAllBlocked(boolean blocked) {
    queue.add(write(blocked ? null : new CompletableFuture<>()));
    queue.take();
    Stream.generate(() -> write(null)).limit(10).forEach(queue::add);

    CompletableFuture<List<PendingWrite>> next =
        CompletableFuture.supplyAsync(queue::take, work -> new Thread(work).start());
    if (!blocked) {
      next.copy().completeOnTimeout(List.of(), 200, TimeUnit.MILLISECONDS).join();
      queue.stop();
    }

    assertThat(next.orTimeout(1, TimeUnit.MINUTES).join()).hasSize(blocked ? 10 : 0);
  }

  private static PendingWrite write(CompletableFuture<AuditEntry> promise) {
    Entry entry = Entry.builder(UUID.randomUUID(), Instant.EPOCH, "login").build();
    return new PendingWrite(List.of(entry), Instant.EPOCH, false, promise);
  }
}
