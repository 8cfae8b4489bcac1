package dev.auditlog.internal.search;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.auditlog.entry.internal.Sha256;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;

/** Computes the hashes that {@link Terms} describes. Not thread-safe. */
final class PathHasher {
  private static final int NODE_BYTES = 16;
  private static final int TERM_CHARACTERS = 10;
  private static final byte END_OF_STEP = (byte) 0xFF;

  private final MessageDigest digest = Sha256.digest();
  private final byte[] buffer = new byte[256];
  private int used;

  /** The parent of a pointer's first step. */
  static byte[] origin() {
    return new byte[NODE_BYTES];
  }

  /** The hash that stands for a path in those of its children. */
  byte[] node(byte[] parent, String step) {
    begin(parent, step);
    return finish();
  }

  /** The term that says this of the path. */
  String term(byte[] parent, String step, char kind, String value) {
    begin(parent, step);
    put(kind);
    put(value);
    byte[] start = Arrays.copyOf(finish(), 9);
    return new String(Base64.getEncoder().encode(start), 0, TERM_CHARACTERS, US_ASCII);
  }

  private void begin(byte[] parent, String step) {
    System.arraycopy(parent, 0, buffer, 0, NODE_BYTES);
    used = NODE_BYTES;
    put(step);
    put(END_OF_STEP);
  }

  // Unit by unit, since the JDK's encoders make all lone surrogates equal.
  private void put(String text) {
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit < 0x80) {
        put(unit);
      } else {
        put(0x80);
        put(unit >> 8);
        put(unit);
      }
    }
  }

  private void put(int lowByte) {
    if (used == buffer.length) {
      digest.update(buffer);
      used = 0;
    }
    buffer[used++] = (byte) lowByte;
  }

  private byte[] finish() {
    digest.update(buffer, 0, used);
    return digest.digest();
  }
}
