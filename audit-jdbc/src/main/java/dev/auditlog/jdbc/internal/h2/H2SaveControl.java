package dev.auditlog.jdbc.internal.h2;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Threads;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Takes from H2 the choice of when to save its file, which no SQL can do. It works by reflection on
 * H2's MVStore, since users may leave H2 out.
 *
 * <p>Left to itself, H2 saves on threads of its own, on a writer's when much is unsaved, and when
 * the JVM exits. If the process ends after such a save, the file can be unusable: a save beside a
 * write can hold an index without its row, one that overlaps the save before can lack the record of
 * where that lies, and one in the middle of a commit can leave rows locked for ever. So every save
 * must fall between two transactions.
 *
 * <p>H2 starts no save while its flag says that one is under way. This class keeps that flag set,
 * except for the saves that it is asked to allow.
 */
final class H2SaveControl {
  private static final int LEAST_PERCENT_LIVE = 30;
  private static final int MOST_BYTES_MOVED = 4 << 20;

  private final Object engine;
  private final Method unsavedMemory;
  private final Method isClosed;
  private final Method compact;
  private final AtomicBoolean saveUnderWay;
  private final int mostUnsaved;

  /** The database must have been opened with {@code WRITE_DELAY=0}, and so have no threads. */
  H2SaveControl(Connection connection) throws ReflectiveOperationException {
    Object database = get(get(connection, "getSession"), "getDatabase");
    engine = get(get(database, "getStore"), "getMvStore");
    Class<?> type = engine.getClass();
    unsavedMemory = type.getMethod("getUnsavedMemory");
    isClosed = type.getMethod("isClosed");
    compact = type.getMethod("compact", int.class, int.class);
    mostUnsaved = (int) get(engine, "getAutoCommitMemory");
    Field flag = type.getDeclaredField("storeOperationInProgress");
    flag.setAccessible(true);
    saveUnderWay = (AtomicBoolean) flag.get(engine);
    // Its shutdown hook saves even with DB_CLOSE_ON_EXIT=FALSE.
    Method unregister =
        Class.forName("org.h2.engine.OnExitDatabaseCloser", true, type.getClassLoader())
            .getDeclaredMethod("unregister", database.getClass());
    unregister.setAccessible(true);
    unregister.invoke(null, database);
    // A delay of 0 saves at each commit, and one below 0 never.
    type.getMethod("setAutoCommitDelay", int.class).invoke(engine, -1);
    forbidSaves();
  }

  /** Lets H2 save, which is safe only while no write is under way. */
  void allowSaves() {
    saveUnderWay.set(false);
  }

  /** Must follow each {@link #allowSaves}, unless the database is closing. */
  void forbidSaves() {
    while (!saveUnderWay.compareAndSet(false, true)) {
      Threads.pause(Duration.ofMillis(1));
    }
  }

  /** Whether the unsaved pages take as much heap as H2 would allow them. */
  boolean due() {
    if ((boolean) call(isClosed)) {
      // The pool would open the file again, with H2 back in charge of saving.
      throw new StoreUnavailableException(EmbeddedH2.NOT_SAVED);
    }
    return (int) call(unsavedMemory) > mostUnsaved;
  }

  /** Moves live pages out of mostly dead parts of the file, as H2's own thread would. */
  void reclaimSpace() {
    call(compact, LEAST_PERCENT_LIVE, MOST_BYTES_MOVED);
  }

  private static Object get(Object owner, String getter) throws ReflectiveOperationException {
    return owner.getClass().getMethod(getter).invoke(owner);
  }

  private Object call(Method method, Object... arguments) {
    try {
      return method.invoke(engine, arguments);
    } catch (ReflectiveOperationException e) {
      // Not the cause, whose message may hold a row's values.
      throw new StoreUnavailableException(EmbeddedH2.NOT_SAVED);
    }
  }
}
