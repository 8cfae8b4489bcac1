package dev.auditlog.testbed;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;

/**
 * Runs a round of a logger's background work now, on this thread, in place of waiting for its
 * timer.
 */
public final class Rounds {
  private Rounds() {}

  /** What it does at each {@code sealEvery}. */
  public static void seal(AutoCloseable logger) {
    run(logger, "seal");
  }

  /**
   * What it does twice a minute: telling others its settings, upkeep, the purge and late erasures.
   */
  public static void maintain(AutoCloseable logger) {
    announce(logger);
    run(logger, "maintain");
  }

  /** Only the first of those. */
  public static void announce(AutoCloseable logger) {
    run(logger, "announce");
  }

  /** What it does every ten seconds to keep up the cached totals. */
  public static void count(AutoCloseable logger) {
    run(logger, "count");
  }

  private static void run(Object logger, String name) {
    try {
      Object background = field(field(logger, "parts"), "background");
      // 0.1.0 announces and counts nothing.
      for (Method method : background.getClass().getDeclaredMethods()) {
        if (method.getName().equals(name) && method.getParameterCount() == 0) {
          method.setAccessible(true);
          method.invoke(background);
          return;
        }
      }
      if (!name.equals("announce") && !name.equals("count")) {
        throw new NoSuchMethodException(name);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return requireNonNull(field.get(owner));
  }
}
