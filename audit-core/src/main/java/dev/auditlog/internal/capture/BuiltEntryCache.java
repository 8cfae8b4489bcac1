package dev.auditlog.internal.capture;

import dev.auditlog.entry.internal.Entry;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The entries that one logger built lately, so that it need not parse and mask them again when they
 * come back to be logged. It knows them by identity, and keeps none of them alive. Thread-safe.
 */
final class BuiltEntryCache {
  private static final int SLOTS = 1 << 13;

  // Racy on purpose: an entry that is not found here is only checked again.
  private final @Nullable WeakReference<?>[] slots = new WeakReference<?>[SLOTS];

  void add(Entry entry) {
    slots[slot(entry)] = new WeakReference<>(entry);
  }

  @SuppressWarnings("ReferenceEquality") // A copy may have been changed.
  boolean contains(Entry entry) {
    WeakReference<?> known = slots[slot(entry)];
    return known != null && known.get() == entry;
  }

  /** An id ends in a counter or a hash, so entries of one batch seldom share a slot. */
  private static int slot(Entry entry) {
    return (int) entry.id().getLeastSignificantBits() & (SLOTS - 1);
  }
}
