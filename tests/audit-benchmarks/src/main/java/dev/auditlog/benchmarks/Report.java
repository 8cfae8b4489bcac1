package dev.auditlog.benchmarks;

import dev.auditlog.testbed.Engine;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;

/** Prints each row as it is measured, and all of them as Markdown at the end. */
final class Report {
  private final long start = System.nanoTime();
  private final StringBuilder text = new StringBuilder();

  /** What a ratio of our figure to the peer's should be. */
  record Target(double least, double most) {
    static final Target NONE = new Target(0, Double.POSITIVE_INFINITY);

    static Target atLeast(double ratio) {
      return new Target(ratio, Double.POSITIVE_INFINITY);
    }

    static Target atMost(double ratio) {
      return new Target(0, ratio);
    }

    /** Most targets are set for PostgreSQL alone. */
    Target on(Site site) {
      return site.engine == Engine.POSTGRESQL ? this : NONE;
    }

    String verdict(double ratio) {
      return equals(NONE)
          ? ""
          : (least > 0 ? "≥ " + figure(least) : "≤ " + figure(most))
              + met(least <= ratio && ratio <= most);
    }
  }

  void section(String title) {
    progress(title);
    text.append("\n### ")
        .append(title)
        .append(
            "\n\n| Work | Ours | Beside | Theirs | Ratio (range) | Target |\n|---|--:|---|--:|---|---|\n");
  }

  void compare(String work, String unit, Series ours, String peer, Series theirs, Target target) {
    Series ratio = ours.over(theirs);
    row(
        work,
        figure(ours.median()) + unit,
        peer,
        figure(theirs.median()) + unit,
        String.format(Locale.ROOT, "%.2f (%.2f–%.2f)", ratio.median(), ratio.min(), ratio.max()),
        target.verdict(ratio.median()));
  }

  /** A row with no peer. */
  void state(String work, String ours, String target) {
    row(work, ours, "", "", "", target);
  }

  void row(String... cells) {
    String line = "| " + String.join(" | ", cells) + " |";
    progress(line);
    text.append(line).append('\n');
  }

  void progress(String message) {
    long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    System.out.printf(
        Locale.ROOT,
        "[%2d:%02d load %.1f] %s%n",
        seconds / 60,
        seconds % 60,
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
        message);
  }

  static String met(boolean met) {
    return met ? ": met" : ": **missed**";
  }

  static String figure(long value) {
    return figure((double) value);
  }

  /** Three significant digits. */
  static String figure(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    return value >= 1000
        ? String.format(Locale.ROOT, "%,d", rounded.longValue())
        : rounded.toPlainString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
