package dev.auditlog.it.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.it.Backup;
import dev.auditlog.it.MovableClock;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Admin;
import dev.auditlog.retention.Hold;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Rounds;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** Three nodes and one database, through a random run of what operators and faults do to them. */
final class Simulation implements AutoCloseable {
  private static final List<String> TENANTS = List.of("bank", "shop");
  private static final List<String> PEOPLE = List.of("ada", "bob", "cy", "di");

  final List<String> steps = new ArrayList<>();
  final Model model = new Model();

  private final Random random;
  private final ScratchDatabase database;
  private final DataSource pool;
  private final List<Node> nodes;
  private final MovableClock clock = new MovableClock(Instant.parse("2026-02-20T14:30:00Z"));
  private final AtomicReference<Checkpoint> vault = new AtomicReference<>();
  private final List<KeyOwner> forgottenSinceBackup = new ArrayList<>();
  private Backup backup;
  private Model.Copy backedUp;

  Simulation(long seed, Engine engine, Path directory) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.database = engine.create();
    this.pool = database.pool(8, true);
    this.nodes = IntStream.range(0, 3).mapToObj(number -> new Node(number, directory)).toList();
  }

  void run(int length) {
    nodes.forEach(node -> deploy(node, Settings.random(random)));
    backUp();
    for (int step = 0; step < length; step++) {
      Node node = pick(nodes);
      if (node.audit == null) {
        deploy(node, node.settings);
      } else if (node.cutOff) {
        stepCutOff(node);
      } else {
        step(node);
      }
      model.checkPresent(storedIds(), clock.instant());
      if (step % 20 == 0) {
        audit();
      }
    }
    settle();
  }

  @Override
  public void close() {
    nodes.forEach(Node::stop);
    database.close();
  }

  private void stepCutOff(Node node) {
    switch (random.nextInt(6)) {
      case 0 -> reconnect(node);
      case 1 -> stop(node);
      default -> log(node);
    }
  }

  private void step(Node node) {
    switch (random.nextInt(32)) {
      case 0, 1, 2, 3 ->
          pass(Duration.ofHours(1 + random.nextInt(random.nextBoolean() ? 30 : 300)));
      case 4, 5, 6, 7, 8 -> maintain(node);
      case 9, 10 -> deploy(node, Settings.random(random));
      case 11 -> stop(node);
      case 12, 13 -> {
        note("cut off", node);
        node.cutOff = true;
      }
      case 14 -> backUp();
      case 15 -> restore(node);
      case 16 -> hold(node);
      case 17 -> release(node);
      case 18, 19 -> forget(node, new KeyOwner(pick(TENANTS), pick(PEOPLE)));
      case 20 -> deleteTenant(node);
      case 21, 22 -> node.audit.ledger().seal();
      default -> log(node);
    }
  }

  private void log(Node node) {
    note("log", node);
    for (AuditEntry entry :
        node.audit.logAll(
            Stream.generate(
                    () ->
                        node.audit
                            .event("visit")
                            .tenant(pick(TENANTS))
                            .actor(pick(PEOPLE), "Name " + random.nextInt())
                            .detail("n", random.nextInt())
                            .build())
                .limit(1 + random.nextInt(3))
                .toList())) {
      if (node.cutOff) {
        model.journalled(entry, node.number);
      } else {
        model.stored(entry);
      }
      node.unheard.forEach(erasure -> model.mayErase(erasure.and(entry::equals)));
    }
  }

  private void pass(Duration time) {
    steps.add("pass " + time);
    for (long hours = time.toHours(); hours > 0; hours -= 12) {
      clock.advance(Duration.ofHours(Math.min(hours, 12)));
      nodes.stream().filter(Node::isUp).forEach(this::announce);
    }
  }

  private void announce(Node node) {
    Rounds.announce(node.audit);
    model.seen(node.settings, clock.instant());
  }

  private void maintain(Node node) {
    note("maintain", node);
    announce(node);
    Rounds.maintain(node.audit);
    model.checkPresent(storedIds(), clock.instant());
  }

  private void stop(Node node) {
    note("stop", node);
    node.stop();
  }

  private void deploy(Node node, Settings settings) {
    node.stop();
    node.settings = settings;
    note("start with " + settings, node);
    node.start(pool, clock, model, vault);
    reconnect(node);
  }

  private void reconnect(Node node) {
    note("connect", node);
    node.cutOff = false;
    do {
      node.audit.flush();
    } while (node.audit.health().journalBacklog() > 0);
    model.replayed(node.number);
    announce(node);
    tick(node);
    node.unheard.clear();
  }

  /** A round of sealing, and the wait until the vault has its checkpoint. */
  private void tick(Node node) {
    Rounds.seal(node.audit);
    catchThrowable(() -> node.audit.ledger().seal());
  }

  private void hold(Node node) {
    String person = pick(PEOPLE);
    String name = "case " + steps.size();
    note("hold " + person, node);
    node.audit.admin().placeHold(name, node.audit.query().actor(person));
    model.holds.put(name, person);
  }

  private void release(Node node) {
    note("release", node);
    node.audit.admin().holds().stream()
        .map(Hold::name)
        .findFirst()
        .ifPresent(
            name -> {
              node.audit.admin().releaseHold(name);
              model.holds.remove(name);
            });
  }

  private void forget(Node node, KeyOwner owner) {
    note("forget " + owner, node);
    Predicate<AuditEntry> theirs =
        entry -> owner.equals(new KeyOwner(entry.tenant(), entry.actorId()));
    if (erase(theirs, () -> node.audit.admin().forget(owner.tenant(), owner.person()))) {
      forgottenSinceBackup.add(owner);
    }
  }

  private void deleteTenant(Node node) {
    String tenant = pick(TENANTS);
    note("delete " + tenant, node);
    if (erase(
        entry -> tenant.equals(entry.tenant()), () -> node.audit.admin().deleteTenant(tenant))) {
      model.deleted(tenant);
    }
  }

  /**
   * False if a hold refused it. A restore can bring back holds that the model has seen released.
   */
  private boolean erase(Predicate<AuditEntry> theirs, Runnable erasure) {
    try {
      erasure.run();
    } catch (InvalidArgumentException refused) {
      assertThat(refused).hasMessageContaining("The hold");
      return false;
    }
    assertThat(model.isHeld(theirs)).as("an erasure went past a hold").isFalse();
    model.mayErase(theirs);
    nodes.stream().filter(Node::isUp).forEach(this::tick);
    nodes.stream().filter(node -> node.cutOff).forEach(node -> node.unheard.add(theirs));
    return true;
  }

  private void backUp() {
    steps.add("back up");
    backup = Backup.withState(database);
    backedUp = model.copy(clock.instant());
    forgottenSinceBackup.clear();
  }

  /** The runbook's steps, for a restore or a failover, with the nodes at work between them. */
  private void restore(Node node) {
    boolean failover = random.nextBoolean();
    note(failover ? "fail over" : "restore", node);
    nodes.stream().filter(each -> each.cutOff || !failover).forEach(Node::stop);
    nodes.stream().filter(Node::isUp).forEach(this::tick);
    backup.restore();
    model.restore(backedUp, clock.instant());
    if (!failover) {
      deploy(node, node.settings);
    }
    for (Node each : nodes.stream().filter(Node::isUp).toList()) {
      log(each);
      Rounds.seal(each.audit);
      announce(each);
    }
    maintain(node);

    Verification found = node.audit.ledger().verify(vault.get());
    assertThat(found.problems()).extracting(Problem::kind).isSubsetOf(Problem.Kind.INCONSISTENT);
    if (!found.intact()) {
      node.audit.admin().acknowledge(found, "Restored");
    }
    nodes.forEach(each -> deploy(each, each.settings));
    nodes.forEach(this::maintain);
    model.holds.forEach(
        (name, person) -> node.audit.admin().placeHold(name, node.audit.query().actor(person)));
    List.copyOf(forgottenSinceBackup).forEach(owner -> forget(node, owner));
    audit();
  }

  private void audit() {
    try (AuditLogger auditor =
        AuditLogger.builder(JdbcAuditStore.of(pool))
            .readOnly()
            .decryptWith(Node.MASTER)
            .verifyWith(Node.OLD_KEY.verifierKey(), Node.NEW_KEY.verifierKey())
            .build()) {
      assertThat(auditor.ledger().verify(vault.get()).problems()).isEmpty();
      model.checkReadable(auditor.query().list());
      assertThat(auditor.ledger().readAfter(-1, 1000).entries())
          .extracting(item -> item.entry().id())
          .doesNotHaveDuplicates();
    }
  }

  /** Once all nodes agree, and the waits are over, the purge catches up. */
  private void settle() {
    Settings last = new Settings(7, false, false, true, true, Duration.ZERO);
    nodes.forEach(node -> deploy(node, last));
    Admin admin = nodes.get(0).audit.admin();
    admin.holds().stream()
        .map(Hold::name)
        .filter(name -> !model.holds.containsKey(name))
        .forEach(admin::releaseHold);
    pass(Duration.ofDays(2));
    nodes.forEach(this::maintain);
    nodes.forEach(this::tick);
    model.checkPresent(storedIds(), clock.instant());
    model.checkNothingIsOverdue(last, clock.instant());
    audit();
    nodes.forEach(
        node ->
            assertThat(node.audit.health().problems())
                .allMatch(problem -> problem.endsWith("Cut off.")));
  }

  private Set<UUID> storedIds() {
    return database.select("SELECT id FROM audit_entry").stream()
        .map(row -> (UUID) row.get("id"))
        .collect(Collectors.toSet());
  }

  private void note(String what, Node node) {
    steps.add(node.number + ": " + what);
  }

  private <T> T pick(List<T> from) {
    return from.get(random.nextInt(from.size()));
  }
}
