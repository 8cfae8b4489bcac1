package dev.auditlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.error.AuditException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Seeded damage to well-formed input. {@code -Daudit.fuzz.factor=100} makes a long run. */
public final class Mutations {
  private static final int FACTOR = Integer.getInteger("audit.fuzz.factor", 1);
  private static final List<String> TOKENS =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          "\n\n",
          "{",
          "}",
          "[",
          "]",
          "\\",
          ":",
          "/",
          "+",
          "-",
          "=",
          " ",
          "\0",
          "—",
          "😀",
          "\uFEFF",
          "null",
          "0",
          "99999999999999999999",
          "1e999999999",
          "\\ud800",
          "9223372036854775807");

  private Mutations() {}

  /** Feeds a parser damaged samples. It may throw only our exceptions, and must throw some. */
  public static void fuzz(int rounds, List<byte[]> samples, Consumer<byte[]> parser) {
    samples.forEach(parser);
    Random random = new Random(7);
    int refused = 0;
    for (int round = 0; round < rounds * FACTOR; round++) {
      byte[] input = mutate(samples.get(round % samples.size()), random);
      try {
        parser.accept(input);
      } catch (AuditException e) {
        refused++;
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
        throw new AssertionError(
            "Round " + round + ": " + Base64.getEncoder().encodeToString(input), e);
      }
    }
    assertThat(refused).as("inputs refused").isPositive();
  }

  public static void fuzzText(int rounds, String sample, Consumer<String> parser) {
    fuzz(rounds, List.of(sample.getBytes(UTF_8)), bytes -> parser.accept(new String(bytes, UTF_8)));
  }

  private static byte[] mutate(byte[] sample, Random random) {
    byte[] bytes = sample;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int span = Math.min(bytes.length - at, 1 + random.nextInt(12));
      byte[] token = TOKENS.get(random.nextInt(TOKENS.size())).getBytes(UTF_8);
      bytes =
          switch (random.nextInt(8)) {
            case 0 -> splice(bytes, at, 1, (byte) (bytes[at] ^ 1 << random.nextInt(8)));
            case 1 -> splice(bytes, at, 1, (byte) random.nextInt());
            case 2 -> splice(bytes, at, 1, (byte) ('0' + random.nextInt(10)));
            case 3 -> splice(bytes, at, span);
            case 4 -> splice(bytes, at, 0, token);
            case 5 -> splice(bytes, at, span, token);
            case 6 ->
                splice(
                    bytes,
                    random.nextInt(bytes.length),
                    0,
                    Arrays.copyOfRange(bytes, at, at + span));
            default -> Arrays.copyOf(bytes, at);
          };
    }
    return bytes;
  }

  private static byte[] splice(byte[] bytes, int at, int removed, byte... added) {
    return ByteBuffer.allocate(bytes.length - removed + added.length)
        .put(bytes, 0, at)
        .put(added)
        .put(bytes, at + removed, bytes.length - at - removed)
        .array();
  }
}
