package dev.auditlog.write.internal;

import java.util.List;
import java.util.function.Consumer;

/** Finds the item that made the store refuse a batch, so that its neighbours are still stored. */
final class Bisection {
  private Bisection() {}

  /** Tries each half of a refused batch again, or blames its item if it has only one. */
  static <T> void narrow(List<T> refused, Consumer<List<T>> retry, Consumer<List<T>> blame) {
    if (refused.size() == 1) {
      blame.accept(refused);
    } else {
      retry.accept(refused.subList(0, refused.size() / 2));
      retry.accept(refused.subList(refused.size() / 2, refused.size()));
    }
  }
}
