package dev.auditlog.internal.totals;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Numbers from zero up, in seven bits a byte, the lowest first. */
final class Varints {
  private Varints() {}

  static void write(ByteArrayOutputStream out, long number) {
    long left = number;
    for (; left >= 0x80; left >>>= 7) {
      out.write((int) (left | 0x80));
    }
    out.write((int) left);
  }

  static long read(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; shift < 63; shift += 7) {
      byte next = in.get();
      number |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
    throw new IllegalArgumentException("A number is too long.");
  }

  /** Reads a number that counts things of at least a byte each in the rest. */
  static int readSize(ByteBuffer in) {
    long size = read(in);
    if (size > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return (int) size;
  }
}
