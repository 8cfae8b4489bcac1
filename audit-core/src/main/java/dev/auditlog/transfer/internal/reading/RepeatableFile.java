package dev.auditlog.transfer.internal.reading;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/**
 * A file that gives the same bytes each time it is read, or fails. Each block is compared with its
 * first reading before any of it is handed out, so that what is stored is what was checked. Bytes
 * that are appended after opening are not part of it. Not thread-safe.
 */
public final class RepeatableFile implements AutoCloseable {
  private static final int BLOCK = 1 << 17;

  private final SeekableByteChannel channel;
  private final long size;
  private final MessageDigest digest = Sha256.digest();
  private long[] checksums = new long[16];
  private int blocksSeen;

  private RepeatableFile(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    this.size = channel.size();
  }

  public static RepeatableFile open(Path path) {
    Require.that(
        Files.isRegularFile(path),
        "file must be a regular file, which "
            + path
            + " is not. It is read twice, so save a stream to a file first.");
    try {
      return new RepeatableFile(Files.newByteChannel(path));
    } catch (IOException e) {
      throw new InvalidArgumentException("file must be readable, which " + path + " is not.");
    }
  }

  /** The hash of the whole file. Ask once. */
  public String sha256() {
    ByteBuffer block = ByteBuffer.allocate(BLOCK);
    while ((long) blocksSeen * BLOCK < size) {
      load(blocksSeen, block);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** A reading from the start. It needs no closing, and several may be under way. */
  public InputStream read() {
    return new InputStream() {
      private final ByteBuffer block = ByteBuffer.allocate(BLOCK).limit(0);
      private int next;

      @Override
      public int read() {
        return hasMore() ? block.get() & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        if (!hasMore()) {
          return -1;
        }
        int count = Math.min(length, block.remaining());
        block.get(into, offset, count);
        return count;
      }

      // Gzip asks this to learn whether another member follows.
      @Override
      public int available() {
        return hasMore() ? block.remaining() : 0;
      }

      private boolean hasMore() {
        if (!block.hasRemaining() && (long) next * BLOCK < size) {
          load(next++, block);
        }
        return block.hasRemaining();
      }
    };
  }

  private void load(int index, ByteBuffer block) {
    long start = (long) index * BLOCK;
    block.clear().limit((int) Math.min(BLOCK, size - start));
    try {
      channel.position(start);
      while (block.hasRemaining()) {
        if (channel.read(block) < 0) {
          throw changed();
        }
      }
    } catch (IOException e) {
      throw new AuditException("The file could not be read, or the thread was interrupted.", e);
    }
    block.flip();
    CRC32C checksum = new CRC32C();
    checksum.update(block.duplicate());
    if (index == blocksSeen) {
      if (index == checksums.length) {
        checksums = Arrays.copyOf(checksums, 2 * index);
      }
      checksums[blocksSeen++] = checksum.getValue();
      digest.update(block.duplicate());
    } else if (checksums[index] != checksum.getValue()) {
      throw changed();
    }
  }

  private static AuditException changed() {
    return new AuditException(
        "The file changed while it was read. Import a copy that nothing writes to.");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // It was only read.
    }
  }
}
