package dev.auditlog.cli.internal.terminal;

import java.util.Locale;

/** Numbers in sentences. */
public final class Words {
  private Words() {}

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "1 key" or "1,200 entries". */
  public static String count(long count, String noun) {
    return number(count) + " " + (count == 1 ? noun : noun.replaceFirst("ry$", "rie") + "s");
  }
}
