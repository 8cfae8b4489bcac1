package dev.auditlog.transfer.internal.reading;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip, and stops at what swells as no log does. */
public final class Gunzip extends GZIPInputStream {
  private static final long ALWAYS_ALLOWED = 32 << 20;
  private static final int MAX_RATIO = 200;
  private static final int MAX_EMPTY_MEMBERS = 500;

  private long packed;
  private long unpacked;
  private int nestedReads;

  /** Tells a bomb from damage. */
  public static final class TooDense extends IOException {
    private static final long serialVersionUID = 1L;

    TooDense() {
      super(
          "The gzip data unpacks to over "
              + MAX_RATIO
              + " times its size. If you trust it, unpack it first.");
    }
  }

  private Gunzip(InputStream packed) throws IOException {
    super(packed, 1 << 13);
  }

  /** The bytes, unpacked if they are gzip. */
  public static InputStream ifPacked(InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(2);
    boolean packed = (in.read() | in.read() << 8) == GZIP_MAGIC;
    in.reset();
    return packed ? new Gunzip(in) : in;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    packed += len;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    long before = unpacked;
    if (++nestedReads > MAX_EMPTY_MEMBERS) {
      throw new IOException("Empty members would fill the stack.");
    }
    int count = super.read(into, offset, length);
    nestedReads--;
    // Assigned, not added: the superclass calls this method again at the start of each member.
    unpacked = before + Math.max(count, 0);
    if (unpacked > ALWAYS_ALLOWED && unpacked / MAX_RATIO > packed) {
      throw new TooDense();
    }
    return count;
  }
}
