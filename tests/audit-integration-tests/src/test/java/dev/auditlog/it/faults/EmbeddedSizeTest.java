package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Verification;
import java.io.File;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EmbeddedSizeTest extends UnderFaults {
  @Test
  void theDirectoryIsSmallOnceClosed() {
    int entries = Form.size(20_000, 300_000);
    AtomicLong peak = new AtomicLong();
    ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    own(sampler::shutdown);
    sampler.scheduleAtFixedRate(
        () -> peak.accumulateAndGet(size(directory.toFile()), Math::max),
        0,
        50,
        TimeUnit.MILLISECONDS);

    AuditLogger audit =
        own(
            AuditLogger.builder(JdbcAuditStore.embedded(directory))
                .writeTimeout(Duration.ofMinutes(1))
                .build());
    int bytes = Bookings.number(audit, entries / 2).build().toJson().length();
    long start = System.nanoTime();
    AtomicInteger next = new AtomicInteger();
    ExecutorService writers = Executors.newFixedThreadPool(8);
    own(writers::shutdown);
    Runnable write =
        () -> {
          for (int number = next.getAndIncrement();
              number < entries;
              number = next.getAndIncrement()) {
            Bookings.number(audit, number).log();
          }
        };
    Stream.generate(() -> CompletableFuture.runAsync(write, writers))
        .limit(8)
        .toList()
        .forEach(CompletableFuture::join);
    long written = System.nanoTime();
    audit.close();
    long closed = size(directory.toFile());

    Form.figure(
        "%d entries of %d bytes in %d s: peak %d MB; after a close of %d ms, %d bytes each",
        entries,
        bytes,
        (written - start) / 1_000_000_000,
        peak.get() / 1_000_000,
        (System.nanoTime() - written) / 1_000_000,
        closed / entries);
    assertThat(bytes).isBetween(310, 350);
    assertThat(closed).isLessThanOrEqualTo(1500L * entries);
    Verification verification =
        own(AuditLogger.builder(JdbcAuditStore.embedded(directory)).build()).ledger().verify();
    assertThat(verification.problems()).isEmpty();
    assertThat(verification.entries()).isEqualTo(entries);
  }

  /** By way of File, which takes a file that has just gone for an empty one. */
  private static long size(File file) {
    File[] inside = file.listFiles();
    return inside == null
        ? file.length()
        : Stream.of(inside).mapToLong(EmbeddedSizeTest::size).sum();
  }
}
