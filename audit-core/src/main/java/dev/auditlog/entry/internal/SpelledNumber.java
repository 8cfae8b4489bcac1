package dev.auditlog.entry.internal;

import org.jspecify.annotations.Nullable;

/** A JSON number kept as it was spelled, since {@code 1e999999999} is cheap only as text. */
public final class SpelledNumber extends Number {
  private static final long serialVersionUID = 1L;

  private final String spelling;

  /** Takes a number in JSON's grammar. */
  public SpelledNumber(String spelling) {
    this.spelling = spelling;
  }

  @Override
  public int intValue() {
    return (int) doubleValue();
  }

  @Override
  public long longValue() {
    return (long) doubleValue();
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public double doubleValue() {
    return Double.parseDouble(spelling);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SpelledNumber number && spelling.equals(number.spelling);
  }

  @Override
  public int hashCode() {
    return spelling.hashCode();
  }

  @Override
  public String toString() {
    return spelling;
  }
}
