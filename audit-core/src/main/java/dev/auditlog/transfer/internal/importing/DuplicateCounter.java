package dev.auditlog.transfer.internal.importing;

import dev.auditlog.error.AuditException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A number for each of any count of 128-bit keys: a hash table that moves to a temporary file when
 * it outgrows 1.5 MiB. It holds only hashes and counts. Not thread-safe.
 */
final class DuplicateCounter implements AutoCloseable {
  static final long NONE = 0;

  private static final int SLOT = 3 * Long.BYTES;
  private static final long MAX_SLOTS_IN_MEMORY = 1 << 16;
  private static final int GROWTH = 4;

  // Unknown to whoever wrote the file, who could otherwise choose ids that share one slot.
  private final long salt = new SecureRandom().nextLong();
  private final ByteBuffer slot = ByteBuffer.allocate(SLOT);
  private Table table = new Table(1 << 8);
  private long count;

  /**
   * Replaces a key's number, which is {@link #NONE} at first and never after. Returns the new one.
   */
  long update(UUID key, LongUnaryOperator change) {
    try {
      if (2 * count >= table.slots) {
        grow();
      }
      long high = key.getMostSignificantBits();
      long low = key.getLeastSignificantBits();
      long index = locate(table, high, low);
      long before = slot.getLong(2 * Long.BYTES);
      long after = change.applyAsLong(before);
      count += before == NONE ? 1 : 0;
      table.write(index, slot.clear().putLong(high).putLong(low).putLong(after).array());
      return after;
    } catch (IOException e) {
      throw new AuditException(
          "The import could not use its temporary file. Check the space in java.io.tmpdir.", e);
    }
  }

  /** The key's slot, or the free one where it belongs, which is left in {@code slot}. */
  private long locate(Table in, long high, long low) throws IOException {
    // The top bits, so that growing writes the new table nearly in order.
    long index = mix(mix(high ^ salt) ^ low) >>> (Long.numberOfLeadingZeros(in.slots) + 1);
    while (true) {
      in.read(index, slot.array());
      if (slot.getLong(2 * Long.BYTES) == NONE
          || (slot.getLong(0) == high && slot.getLong(Long.BYTES) == low)) {
        return index;
      }
      index = (index + 1) % in.slots;
    }
  }

  private void grow() throws IOException {
    try (Table old = table) {
      table = new Table(old.slots * GROWTH);
      ByteBuffer page = ByteBuffer.allocate(256 * SLOT);
      for (long first = 0; first < old.slots; first += page.capacity() / SLOT) {
        old.read(first, page.array());
        for (int at = 0; at < page.capacity(); at += SLOT) {
          if (page.getLong(at + 2 * Long.BYTES) != NONE) {
            long index = locate(table, page.getLong(at), page.getLong(at + Long.BYTES));
            table.write(index, Arrays.copyOfRange(page.array(), at, at + SLOT));
          }
        }
      }
    }
  }

  private static long mix(long bits) {
    long mixed = (bits ^ bits >>> 32) * 0x9E3779B97F4A7C15L;
    return (mixed ^ mixed >>> 29) * 0x9E3779B97F4A7C15L;
  }

  @Override
  public void close() {
    table.close();
  }

  /** Slots that are all zero at first. */
  private static final class Table implements AutoCloseable {
    final long slots;
    private final byte[] memory;
    private @Nullable FileChannel file;

    Table(long slots) {
      this.slots = slots;
      this.memory = new byte[slots <= MAX_SLOTS_IN_MEMORY ? (int) slots * SLOT : 0];
    }

    void read(long index, byte[] into) throws IOException {
      if (memory.length > 0) {
        System.arraycopy(memory, (int) index * SLOT, into, 0, into.length);
        return;
      }
      ByteBuffer buffer = ByteBuffer.wrap(into);
      while (buffer.hasRemaining()) {
        if (file().read(buffer, index * SLOT + buffer.position()) < 0) {
          throw new EOFException();
        }
      }
    }

    void write(long index, byte[] slot) throws IOException {
      if (memory.length > 0) {
        System.arraycopy(slot, 0, memory, (int) index * SLOT, SLOT);
        return;
      }
      ByteBuffer buffer = ByteBuffer.wrap(slot);
      while (buffer.hasRemaining()) {
        file().write(buffer, index * SLOT + buffer.position());
      }
    }

    private FileChannel file() throws IOException {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("audit-import-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        // Written out, since what a gap in a file reads as is unspecified.
        ByteBuffer zeros = ByteBuffer.allocate(4096 * SLOT);
        while (file.position() < slots * SLOT) {
          file.write(zeros.clear());
        }
      }
      return file;
    }

    @Override
    public void close() {
      try {
        if (file != null) {
          file.close();
        }
      } catch (IOException ignored) {
        // Nothing in it is needed any more.
      }
    }
  }
}
