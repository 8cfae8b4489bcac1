package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;

/** Two nodes that log and follow, of which the one that delivers is killed again and again. */
class KilledFollowersTest extends UnderFaults {
  private static final int KILLS = Integer.getInteger("audit.followerKills", 2);

  /** With 1,000 the leases are as long as a host's. */
  private static final int SECOND_MS = Integer.getInteger("audit.followerSecond", 150);

  @ParameterizedTest
  @Engines(except = {Engine.H2, Engine.SQLITE})
  void everyEntryArrivesAndFirstArrivalsAreInOrder(Engine engine) throws IOException {
    String target = target(engine);
    AuditLogger reader = open(target);
    UnsteadyReceiver receiver = own(new UnsteadyReceiver());
    List<UUID> acknowledged = new ArrayList<>();
    ChildJvm delivering = node(target, receiver);
    delivering.await("delivered", 1);
    long longestTakeover = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      ChildJvm waiting = node(target, receiver);
      int requests = receiver.requests.get();
      Patience.until(
          "the receiver has had its faults", () -> receiver.requests.get() > requests + 8);
      delivering.kill();
      long killedAt = System.nanoTime();
      acknowledged.addAll(Child.acknowledgedBy(delivering));
      waiting.await("delivered", waiting.said("delivered").size() + 1);
      longestTakeover = Math.max(longestTakeover, System.nanoTime() - killedAt);
      delivering = waiting;
    }
    delivering.dismiss();
    delivering.await("quiet", 1);
    acknowledged.addAll(Child.acknowledgedBy(delivering));

    List<UUID> sealed = feed(reader);
    Patience.until("all have arrived", () -> receiver.firstArrivals().size() >= sealed.size());

    assertThat(receiver.firstArrivals()).isEqualTo(sealed);
    assertThat(new HashSet<>(sealed).containsAll(acknowledged)).isTrue();
    assertThat(acknowledged).hasSizeGreaterThan(100);
    assertThat(receiver.repeats).hasPositiveValue();
    System.out.printf(
        "%s: %d kills, %d entries, %d repeats, longest takeover %d ms%n",
        engine, KILLS, sealed.size(), receiver.repeats.get(), longestTakeover / 1_000_000);
  }

  private ChildJvm node(String target, UnsteadyReceiver receiver) {
    ChildJvm node = own(Child.FOLLOW.start(directory, target, receiver.port(), SECOND_MS));
    node.await("started", 1);
    return node;
  }

  private static List<UUID> feed(AuditLogger audit) {
    List<UUID> ids = new ArrayList<>();
    for (FeedPage page = audit.ledger().readAfter(-1, 1000);
        !page.entries().isEmpty();
        page = audit.ledger().readAfter(page.nextPosition(), 1000)) {
      page.entries().forEach(item -> ids.add(item.entry().id()));
    }
    return ids;
  }
}
