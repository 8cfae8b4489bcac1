package dev.auditlog.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.internal.follow.FollowSettings;
import dev.auditlog.ledger.internal.follow.FollowTimes;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.Receipt;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** The programs that tests run in a JVM of their own. Each ends if its parent does. */
enum Child {
  /** Eight writers at full speed. Arguments: the target, and optionally a journal. */
  WRITE {
    @Override
    void run(List<String> arguments) throws IOException {
      write(arguments, Duration.ofMinutes(1));
    }
  },

  /** As {@link #WRITE}, for a test that waits for the write timeout. */
  WRITE_IMPATIENTLY {
    @Override
    void run(List<String> arguments) throws IOException {
      write(arguments, Loggers.USUAL_TIMEOUT);
    }
  },

  /**
   * Writes, and follows. Arguments: the target, a receiver's port, and a follower's second in ms.
   */
  FOLLOW {
    @Override
    void run(List<String> arguments) throws IOException {
      FollowTimes times =
          new FollowTimes(Duration.ofMillis(Long.parseLong(arguments.get(2))), Duration.ZERO);
      AuditLogger audit =
          Loggers.on(arguments.get(0))
              .follow(
                  "siem",
                  UnsteadyReceiver.sender(Integer.parseInt(arguments.get(1))),
                  new FollowSettings(false, List.of(), false, times))
              .build();
      Load load = writers(audit, Duration.ofMillis(100));
      ChildJvm.say("started", "");
      ChildJvm.awaitDismissal();
      load.close();
      ChildJvm.say("quiet", "");
      Patience.pause(Patience.LIMIT);
    }
  },

  /** Writes batches so large that H2 would save them by itself. Argument: the target. */
  FLOOD {
    @Override
    void run(List<String> arguments) {
      long parent = parent();
      try (AuditLogger audit = Loggers.on(arguments.get(0)).build()) {
        while (parent() == parent) {
          ChildJvm.say("acknowledged", audit.logAll(Calls.several(audit, 1000)).get(0).id());
        }
      }
    }
  },

  /** Queues entries and ends without closing. Arguments: the target, and how to end. */
  QUEUE_AND_END {
    @Override
    void run(List<String> arguments) throws IOException {
      AuditLogger audit = Loggers.on(arguments.get(0)).build();
      String ending = arguments.get(1);
      for (int i = 0; i < QUEUED; i++) {
        Calls.one(audit).logAsync();
      }
      ChildJvm.say("queued", audit.health().queueDepth());
      if (ending.equals("exit")) {
        System.exit(0);
      } else if (ending.equals("signal")) {
        ChildJvm.awaitDismissal();
      }
    }
  },

  /** Exits in the middle of a transaction. Arguments: an embedded store, and text to write. */
  EXIT_IN_TRANSACTION {
    @Override
    void run(List<String> arguments) {
      JdbcAuditStore store = JdbcAuditStore.embedded(Path.of(arguments.get(0)));
      store.transaction(
          tables -> {
            tables
                .receipts()
                .insert(new Receipt(UUID.randomUUID(), arguments.get(1).getBytes(UTF_8)));
            System.exit(0);
            return true;
          });
    }
  },

  /** Purges under load, and never finishes. Arguments: the target, and how many have expired. */
  PURGE {
    @Override
    void run(List<String> arguments) throws IOException {
      Progress progress = new Progress(Integer.parseInt(arguments.get(1)));
      AuditLogger audit =
          Loggers.on(arguments.get(0))
              .retention(Retention.keep(Duration.ofDays(30)))
              .archive(entries -> progress.add(entries.size()))
              .build();
      writers(audit, Duration.ofMillis(10)).awaitMore(20);
      audit.admin().purge();
    }
  },

  /** Rotates under load, and never finishes. Arguments: the target, and how many keys there are. */
  ROTATE {
    @Override
    void run(List<String> arguments) {
      Progress progress = new Progress(Integer.parseInt(arguments.get(1)));
      Thread rotating = Thread.currentThread();
      MasterKey counted =
          new MasterKey() {
            @Override
            public String id() {
              return Loggers.MASTER.id();
            }

            @Override
            public byte[] wrap(byte[] key, byte[] context) {
              throw new AssertionError("A previous master key only unwraps.");
            }

            @Override
            public byte[] unwrap(byte[] wrapped, byte[] context) {
              if (Thread.currentThread().equals(rotating)) {
                progress.add(1);
              }
              return Loggers.MASTER.unwrap(wrapped, context);
            }
          };
      AuditLogger audit =
          Loggers.on(arguments.get(0))
              .encrypt(Loggers.master("second"), EncryptedField.IP)
              .previousMasterKeys(counted)
              .build();
      writers(audit, Duration.ofMillis(10)).awaitMore(20);
      audit.admin().rewrapKeys();
    }
  },

  /** Logs from 10,000 virtual threads, which all start at one signal. Argument: the target. */
  VIRTUAL_THREADS {
    @Override
    void run(List<String> arguments) throws Exception {
      ChildJvm.say("java", Runtime.version().feature());
      // By reflection, since the sources are for Java 17.
      ExecutorService threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      CountDownLatch ready = new CountDownLatch(10_000);
      try (AuditLogger audit = Loggers.on(arguments.get(0)).build()) {
        Callable<UUID> task =
            () -> {
              ready.countDown();
              ready.await();
              return Calls.one(audit).log().id();
            };
        for (Future<UUID> logged : threads.invokeAll(Collections.nCopies(10_000, task))) {
          ChildJvm.say("acknowledged", logged.get());
        }
      }
    }
  };

  static final int QUEUED = 3000;

  abstract void run(List<String> arguments) throws Exception;

  public static void main(String[] arguments) throws Exception {
    Loggers.signingKey = SigningKey.parse(arguments[1]);
    valueOf(arguments[0]).run(List.of(arguments).subList(2, arguments.length));
  }

  ChildJvm start(Path temporary, Object... arguments) {
    return startOn(Path.of(System.getProperty("java.home")), temporary, arguments);
  }

  ChildJvm startOn(Path javaHome, Path temporary, Object... arguments) {
    return new ChildJvm(
        javaHome,
        temporary,
        Child.class,
        Stream.concat(Stream.of(name(), Loggers.signingKey.secretText()), Stream.of(arguments))
            .map(String::valueOf)
            .toList());
  }

  static List<UUID> acknowledgedBy(ChildJvm child) {
    return child.said("acknowledged").stream().map(UUID::fromString).toList();
  }

  private static void write(List<String> arguments, Duration timeout) throws IOException {
    ChildJvm.say("opening", "");
    AuditLogger.Builder builder =
        Loggers.on(arguments.get(0))
            .writeTimeout(timeout)
            .onCheckpoint(
                checkpoint -> ChildJvm.say("checkpoint", checkpoint.toString().replace('\n', '|')));
    arguments.stream().skip(1).map(Path::of).forEach(builder::journal);
    try (AuditLogger audit = builder.build();
        Load load = writers(audit, Duration.ZERO)) {
      ChildJvm.awaitDismissal();
    }
  }

  private static Load writers(AuditLogger audit, Duration pause) {
    Load load = new Load(audit, 8, pause, id -> ChildJvm.say("acknowledged", id));
    long parent = parent();
    Thread reporter =
        new Thread(
            () -> {
              while (parent() == parent) {
                for (Throwable next = load.failures.poll();
                    next != null;
                    next = load.failures.poll()) {
                  ChildJvm.say("failed", next);
                }
                Patience.pause(Duration.ofMillis(50));
              }
              Runtime.getRuntime().halt(1);
            });
    reporter.setDaemon(true);
    reporter.start();
    return load;
  }

  private static long parent() {
    return ProcessHandle.current().parent().map(ProcessHandle::pid).orElse(0L);
  }

  /** Says when half of a job is done, and holds it at nine tenths for a parent that is slow. */
  private static final class Progress {
    private final int total;
    private int done;

    Progress(int total) {
      this.total = total;
    }

    void add(int steps) {
      if (done < total / 2 && done + steps >= total / 2) {
        ChildJvm.say("halfway", "");
      }
      done += steps;
      if (done > total * 0.9) {
        Patience.pause(Patience.LIMIT);
      }
    }
  }
}
