package dev.auditlog.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.hibernate.EntityAudit;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.audit.DefaultChangelog;
import org.hibernate.cfg.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The same transactions on JPA entities: unaudited, with Envers, Hibernate's own audit and JaVers,
 * and with us.
 */
final class EntityChanges implements AutoCloseable {
  private static final int THREADS = 8;
  private static final int ROOMS = 20;

  private final ScratchDatabase database = Engine.POSTGRESQL.create();
  private final HikariDataSource pool = new HikariDataSource();
  private final BlockingQueue<Long> floors = new LinkedBlockingQueue<>();
  private final LongAdder changes = new LongAdder();
  private final Kind kind;
  private final SessionFactory sessions;
  private final @Nullable AuditLogger audit;
  private final @Nullable JaversPeer javers;

  private enum Kind {
    OURS("us", Room.Plain::new, "audit_entry"),
    NONE("no audit", Room.Plain::new, ""),
    ENVERS("Envers", Room.WithEnvers::new, "room_aud"),
    HIBERNATE("Hibernate's `@Audited`", Room.WithHibernate::new, "room_aud"),
    JAVERS("JaVers", Room.Plain::new, "jv_snapshot");

    private final String label;
    private final String table;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor.
    private final Supplier<Room> room;

    Kind(String label, Supplier<Room> room, String table) {
      this.label = label;
      this.room = room;
      this.table = table;
    }
  }

  private EntityChanges(Kind kind, UnaryOperator<String> route) throws SQLException {
    this.kind = kind;
    pool.setJdbcUrl(route.apply(database.url()) + "&reWriteBatchedInserts=true");
    pool.setMaximumPoolSize(THREADS + 2);
    pool.setMinimumIdle(1);
    Configuration configuration =
        EnversPeer.configuration(pool, kind.room.get().getClass())
            .setProperty("hibernate.jdbc.batch_size", ROOMS)
            .setProperty("hibernate.integration.envers.enabled", kind == Kind.ENVERS);
    if (kind == Kind.HIBERNATE) {
      configuration.addAnnotatedClass(DefaultChangelog.class);
    }
    sessions = configuration.buildSessionFactory();
    javers = kind == Kind.JAVERS ? new JaversPeer(pool) : null;
    audit = kind == Kind.OURS ? AuditLogger.builder(JdbcAuditStore.of(pool)).build() : null;
    if (audit != null) {
      EntityAudit.builder(audit).packages(Room.class.getPackageName()).attachTo(sessions);
    }
    LongStream.range(0, THREADS).forEach(floors::add);
    sessions.inTransaction(
        session ->
            LongStream.range(0, THREADS * ROOMS)
                .forEach(
                    number -> {
                      Room room = kind.room.get();
                      room.fill(number);
                      session.persist(room);
                      changed(session, room);
                    }));
  }

  static void run(Options options, Report report) throws Exception {
    race("local", url -> url, options, report);
    try (ScratchDatabase any = Engine.POSTGRESQL.create();
        Relay relay = new Relay(any.url())) {
      race("1 ms away", relay::reroute, options, report);
    }
  }

  private static void race(
      String where, UnaryOperator<String> route, Options options, Report report) throws Exception {
    List<EntityChanges> contenders = new ArrayList<>();
    try {
      for (Kind kind : Kind.values()) {
        contenders.add(new EntityChanges(kind, route));
      }
      for (int rooms : List.of(ROOMS, 1)) {
        for (int threads : List.of(THREADS, 1)) {
          Race race = new Race();
          List<Series> rates = new ArrayList<>();
          for (EntityChanges each : contenders) {
            Load load = new Load(threads, 1, first -> each.transact(rooms), each::finish);
            rates.add(race.enter(() -> load.runFor(options.round())));
          }
          race.warmUp(4);
          race.run(0, options.rounds());
          for (int i = 1; i < rates.size(); i++) {
            Kind peer = contenders.get(i).kind;
            report.compare(
                "Entities: " + rooms + ", threads: " + threads + ", " + where,
                "/s",
                rates.get(0),
                peer.label,
                rates.get(i),
                peer == Kind.NONE
                    ? Report.Target.NONE
                    : Report.Target.atLeast(peer == Kind.JAVERS ? 2 : 1));
          }
        }
      }
      for (EntityChanges each : contenders) {
        if (each.kind != Kind.NONE) {
          Race.expect(each.changes.sum(), each.database.count(each.kind.table), each.kind.label);
        }
      }
    } finally {
      contenders.forEach(EntityChanges::close);
    }
  }

  /** Reads rooms that no other thread has, and changes two fields of each. */
  private void transact(int rooms) throws InterruptedException {
    long floor = floors.take();
    try (AuditContext.Scope scope =
        AuditContext.empty().withTenant("org_1").withActor("usr_7", "Ada").open()) {
      sessions.inTransaction(
          session ->
              session
                  .createSelectionQuery("from Room where id >= :first and id < :end", Room.class)
                  .setParameter("first", floor * ROOMS)
                  .setParameter("end", floor * ROOMS + rooms)
                  .list()
                  .forEach(
                      room -> {
                        room.book();
                        changed(session, room);
                      }));
    } finally {
      floors.add(floor);
    }
  }

  private void changed(Session session, Room room) {
    changes.increment();
    JaversPeer peer = javers;
    if (peer != null) {
      session.doWork(connection -> peer.commit(connection, "usr_7", room));
    }
  }

  private void finish() {
    if (audit != null) {
      audit.ledger().seal();
    }
  }

  @Override
  public void close() {
    try (database;
        pool;
        audit) {
      sessions.close();
    }
  }
}
