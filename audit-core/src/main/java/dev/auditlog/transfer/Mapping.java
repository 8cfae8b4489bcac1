package dev.auditlog.transfer;

import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.transfer.internal.mapping.MappingRules;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/**
 * How to read someone else's file. Immutable: each method returns a changed copy.
 *
 * <p>A <em>source</em> is the name of a column or of a top-level JSON member, or a JSON Pointer
 * such as {@code /actor/id}. Names match whatever their case, spacing and punctuation. A field that
 * is given no source is read from its own name. All that no field takes is kept in the details. A
 * source that no record has is named in {@link ImportResult#assumptions()}.
 */
public sealed interface Mapping permits MappingRules {
  /** Reads each field from its own name, and times with no offset in UTC. */
  static Mapping defaults() {
    return MappingRules.DEFAULTS;
  }

  /** Reads a field from the first of these sources that has a value, at least one. */
  @CheckReturnValue
  Mapping map(Field field, String... sources);

  /** Reads a field from nowhere, so that a column of its name is kept in the details. */
  @CheckReturnValue
  Mapping without(Field field);

  /** Gives a field this text where a record has none. Not for the id or the time. */
  @CheckReturnValue
  Mapping orElse(Field field, String text);

  /**
   * Gives a field this text in every record, whatever the file says. A value that differs is kept
   * in the details. Not for the id or the time.
   */
  @CheckReturnValue
  Mapping fixed(Field field, String text);

  /**
   * Names the other system's id for a record. With the time and the tenant it fixes the entry's id,
   * as a source id does in logging. It is also kept in the details.
   */
  @CheckReturnValue
  Mapping sourceId(String... sources);

  /** Reads these words or codes, in any case, as an outcome. */
  @CheckReturnValue
  Mapping outcome(Outcome outcome, String... spellings);

  /**
   * Makes a record a failure if one of these sources has any value, such as an error code. An
   * outcome of {@code ERROR} stays. The value is kept in the details.
   */
  @CheckReturnValue
  Mapping failureIfPresent(String... sources);

  /** Takes these texts, such as {@code NULL}, for no value. */
  @CheckReturnValue
  Mapping absent(String... texts);

  /** Reads the time of day from a source of its own, beside the date in that of the time. */
  @CheckReturnValue
  Mapping timeOfDay(String source);

  /** The zone of times that have no offset. It also settles what a name such as IST means. */
  @CheckReturnValue
  Mapping zone(ZoneId zone);

  /** Reads {@code 03/04/2026} as 3 April. */
  @CheckReturnValue
  Mapping dayFirst();

  /** Reads {@code 03/04/2026} as 4 March. */
  @CheckReturnValue
  Mapping monthFirst();

  /** Reads times with this formatter only. It must give a date; midnight stands in for no time. */
  @CheckReturnValue
  Mapping timeFormat(DateTimeFormatter format);

  /**
   * The time of records whose own is missing or unreadable, which are otherwise faults. Unreadable
   * text is kept in the details.
   */
  @CheckReturnValue
  Mapping undated(Instant time);

  /** The encoding of a file that has no byte-order mark. */
  @CheckReturnValue
  Mapping charset(Charset charset);

  /** The CSV separator, where it is not a comma, semicolon, tab or vertical bar. */
  @CheckReturnValue
  Mapping separator(char separator);

  /** Names the columns of a file that has no header, from the left. They are then sources. */
  @CheckReturnValue
  Mapping columns(String... names);

  /**
   * Whether cells are escaped as in a database's tab dump, with {@code \N} for no value. By default
   * a tab-separated file's backslashes decide.
   */
  @CheckReturnValue
  Mapping backslashEscapes(boolean escaped);

  /** Names the array of records in a JSON object that wraps them, where it is not found unasked. */
  @CheckReturnValue
  Mapping recordsAt(String source);
}
