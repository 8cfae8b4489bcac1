package dev.auditlog.internal.capture.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.entry.internal.Tenants;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.spi.Column;
import java.util.HexFormat;

/** How long each field may be, in code points, and what becomes of text that is longer. */
public final class Limits {
  /** The most that details, or changes, may take, in bytes of UTF-8. */
  public static final int JSON_BYTES = 1 << 20;

  /** The most levels of objects and arrays in details, or in changes. */
  public static final int JSON_DEPTH = 64;

  private static final int HASH_BYTES = 16;
  private static final int SUFFIX_LENGTH = 1 + 2 * HASH_BYTES;
  private static final char REPLACEMENT = 0xFFFD;

  private Limits() {}

  /** The most code points that a text column of the caller's may hold. */
  public static int of(Column column) {
    return switch (column) {
      case TENANT -> Tenants.MAX_LENGTH;
      case MODULE, RESOURCE_TYPE -> 100;
      case ACTION, IP, REQUEST_ID, CREDENTIAL, CHANGESET -> 200;
      case ACTOR_ID, ACTOR_NAME, RESOURCE_ID, RESOURCE_NAME, SUBJECT, IMPERSONATOR -> 400;
      case USER_AGENT -> 1000;
      default -> throw new IllegalArgumentException(column + " has no limit in characters.");
    };
  }

  /**
   * The value as it is stored: cleaned, and if overlong, cut. All but names, addresses and user
   * agents then end in a hash of the whole, so that two stay distinct. A stored value is its own
   * stored form.
   *
   * @throws InvalidArgumentException for a tenant that cannot be stored as it is
   */
  public static String identifier(Column column, String value) {
    if (column == Column.TENANT) {
      return Tenants.check(value);
    }
    if (fits(column, value)) {
      return clean(value);
    }
    return switch (column) {
      case ACTOR_NAME, RESOURCE_NAME, IP, USER_AGENT -> clean(start(value, of(column)));
      default -> clean(start(value, of(column) - SUFFIX_LENGTH)) + hashSuffix(value);
    };
  }

  /** Whether the value is stored uncut. */
  public static boolean fits(Column column, String value) {
    int limit = of(column);
    int units = value.length();
    return units <= limit || (units <= 2 * limit && value.codePointCount(0, units) <= limit);
  }

  /** The text with U+FFFD for each NUL and lone surrogate, which databases refuse or change. */
  public static String clean(String text) {
    if (text.indexOf(0) < 0 && !JsonTree.hasSurrogate(text)) {
      return text;
    }
    char[] cleaned = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == 0 || JsonTree.isLoneSurrogate(text, i, c)) {
        if (cleaned == null) {
          cleaned = text.toCharArray();
        }
        cleaned[i] = REPLACEMENT;
      }
    }
    return cleaned == null ? text : new String(cleaned);
  }

  private static String start(String text, int codePoints) {
    return text.substring(0, text.offsetByCodePoints(0, codePoints));
  }

  private static String hashSuffix(String whole) {
    return "~" + HexFormat.of().formatHex(Sha256.of(clean(whole).getBytes(UTF_8)), 0, HASH_BYTES);
  }
}
