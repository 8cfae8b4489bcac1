package dev.auditlog.cli.internal.terminal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Remembers why a write failed, which {@code System.out} does not: a full disk is no closed pipe.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private final boolean isPipe;
  private @Nullable IOException fault;

  StandardOutput(OutputStream out, boolean isPipe) {
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.isPipe = isPipe;
  }

  @Override
  public void write(int next) throws IOException {
    attempt(() -> out.write(next));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    attempt(() -> out.write(bytes, offset, length));
  }

  @Override
  public void flush() throws IOException {
    attempt(out::flush);
  }

  boolean isOpen() {
    return fault == null;
  }

  /** The fault, unless it is only that the reader has had enough. */
  Optional<IOException> loss() {
    return Optional.ofNullable(fault)
        .filter(
            e ->
                !isPipe
                    && !String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe"));
  }

  private void attempt(Write write) throws IOException {
    if (fault != null) {
      throw fault;
    }
    try {
      write.run();
    } catch (IOException e) {
      fault = e;
      throw e;
    }
  }

  private interface Write {
    void run() throws IOException;
  }
}
