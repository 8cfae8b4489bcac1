package dev.auditlog.cli.internal.terminal;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One line that shows what is going on and for how long, until it is closed. Thread-safe. */
public final class ProgressLine implements AutoCloseable {
  private static final long REDRAW_MILLIS = 250;

  private final @Nullable Consumer<String> screen;
  private final long start = System.nanoTime();
  private final Timer timer = new Timer("progress", true);
  private volatile String text;
  private int drawn;
  private boolean closed;

  /** With no screen, it shows nothing. */
  ProgressLine(@Nullable Consumer<String> screen, String text) {
    this.screen = screen;
    this.text = text;
    draw();
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        },
        REDRAW_MILLIS,
        REDRAW_MILLIS);
  }

  public void show(String activity, long done, String noun) {
    text = activity + ": " + Words.count(done, noun);
  }

  public void show(String activity, long done, long total, String noun) {
    text =
        activity
            + ": "
            + Words.number(done)
            + " of "
            + Words.count(total, noun)
            + ", "
            + 100 * done / Math.max(1, total)
            + "%";
  }

  private synchronized void draw() {
    if (screen != null && !closed) {
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      String line = String.format(Locale.ROOT, "%s (%d:%02d)", text, seconds / 60, seconds % 60);
      screen.accept("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      drawn = line.length();
    }
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (screen != null && !closed) {
      screen.accept("\r" + " ".repeat(drawn) + "\r");
    }
    closed = true;
  }
}
