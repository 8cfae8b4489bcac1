package dev.auditlog.transfer.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into characters. With no mark and no setting it reads UTF-8, and turns to
 * Windows-1252 if the first byte beyond ASCII is no UTF-8; up to there the two agree. A byte that
 * does not fit is never replaced. Not thread-safe.
 */
public final class CharsetDecoding implements AutoCloseable {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String REMEDY =
      " Save it as UTF-8, or name its encoding with Mapping.charset.";

  // Western words are mostly ASCII, while other scripts' code pages give long runs beyond it.
  private static final int FOREIGN_RUN = 6;

  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
  private InputStream in;
  private CharsetDecoder decoder;
  private boolean started;
  private boolean undecided;
  private boolean guessed;
  private boolean drained;
  private boolean ended;
  private @Nullable String fault;
  private char previous;
  private long run;
  private long beyondAscii;
  private long inLongRuns;

  public CharsetDecoding(InputStream in, @Nullable Charset charset) {
    this.in = in;
    this.decoder = Objects.requireNonNullElse(charset, UTF_8).newDecoder();
    this.undecided = charset == null;
  }

  /** Why reading stopped before the end, if it did. */
  @Nullable String fault() {
    return fault;
  }

  public boolean guessedCodePage() {
    return guessed;
  }

  /** Fills the buffer as far as it can. It stays empty at the end, and at a fault. */
  void fill(CharBuffer chars) {
    try {
      if (!started) {
        start();
      }
      while (!ended && fault == null && chars.remaining() > 1) {
        decode(chars);
      }
    } catch (Gunzip.TooDense e) {
      fault = e.getMessage();
    } catch (IOException e) {
      fault = "The gzip data is damaged or cut short.";
    }
  }

  private void start() throws IOException {
    started = true;
    in = Gunzip.ifPacked(in);
    refill();
    String head = HexFormat.of().formatHex(bytes.array(), 0, Math.min(4, bytes.limit()));
    if (head.equals("504b0304") || head.equals("d0cf11e0")) {
      fault = "This is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.";
    } else if (head.equals("fffe0000") || head.equals("0000feff")) {
      use(Charset.forName("UTF-32"));
    } else if (head.startsWith("fffe") || head.startsWith("feff")) {
      use(StandardCharsets.UTF_16);
    } else if (head.startsWith("efbbbf")) {
      use(UTF_8);
      bytes.position(3);
    } else if (undecided && head.matches("..00..00")) {
      use(StandardCharsets.UTF_16LE);
    } else if (undecided && head.matches("00..00..")) {
      use(StandardCharsets.UTF_16BE);
    }
  }

  private void decode(CharBuffer chars) throws IOException {
    int from = chars.position();
    CoderResult result = decoder.decode(bytes, chars, drained);
    for (int i = from; i < chars.position() && (undecided || guessed); i++) {
      undecided &= chars.get(i) < 0x80;
      if (guessed && looksLikeUtf8(chars.get(i))) {
        chars.position(i);
        fault = "The file mixes UTF-8 with another encoding." + REMEDY;
        return;
      }
    }
    if (result.isError() && undecided) {
      use(WINDOWS_1252);
      guessed = true;
    } else if (result.isError()) {
      fault =
          guessed
              ? "The bytes here are neither UTF-8 nor Windows-1252." + REMEDY
              : "The bytes here are not "
                  + decoder.charset()
                  + ", as the file was so far."
                  + REMEDY;
    } else if (result.isUnderflow() && drained) {
      ended = true;
      if (2 * inLongRuns > beyondAscii) {
        fault = "The file is not UTF-8, and does not read like Windows-1252." + REMEDY;
      }
    } else if (result.isUnderflow()) {
      refill();
    }
  }

  /** Whether this ends the start of an accented letter or a typographic mark, as UTF-8 has them. */
  private boolean looksLikeUtf8(char c) {
    boolean continuation = (c >= 0x80 && c < 0xC0) || c > 0xFF;
    boolean utf8 = (previous == 'Ã' && continuation) || (previous == 'â' && c == '€');
    // In Shift JIS, bytes 0x80 to 0x9F begin characters whose second byte may be ASCII.
    boolean secondByte = previous > 0xFF && c >= '@';
    previous = c;
    if (c >= 0x80) {
      beyondAscii++;
      run++;
      if (run >= FOREIGN_RUN) {
        inLongRuns += run == FOREIGN_RUN ? run : 1;
      }
    } else if (!secondByte) {
      run = 0;
    }
    return utf8;
  }

  private void use(Charset charset) {
    decoder = charset.newDecoder();
    undecided = false;
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    drained = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException ignored) {
      // It was only read.
    }
  }
}
