package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a zone in a time, such as {@code CEST}. An abbreviation stands for an offset: the JDK
 * reads it as a region, and so cannot tell the two 02:30s of an autumn night apart.
 *
 * @param name an abbreviation in capitals, or a region's id
 * @param rest the time without it
 */
record NamedZone(String name, String rest) {
  private static final int LONGEST_TIME = 100;
  private static final Pattern FORM =
      Pattern.compile(
          "(?<clock>.*\\d:\\d\\d(?:[.,]\\d+)?(?:\\h?[AaPp]\\.?[Mm]\\.?)?(?:\\h[+-]\\d{4})?)\\h+"
              + "\\(?(?<name>[A-Za-z]{3,5}|[A-Za-z]+/[\\w/+-]+)\\)?(?<year>\\h\\d{4})?");
  private static final DateTimeFormatter ABBREVIATION = DateTimeFormatter.ofPattern("z", Locale.US);
  private static final Set<String> REGIONS = ZoneId.getAvailableZoneIds();
  private static final Map<String, List<ZoneOffset>> OFFSETS =
      offsets(
          """
          +00 UTC GMT WET
          +01 CET MET MEZ BST WEST WAT IST
          +02 CEST MEST MESZ EET SAST CAT IST
          +03 EEST MSK EAT IDT TRT AST
          +04 GST
          +05 PKT
          +05:30 IST
          +05:45 NPT
          +07 ICT WIB
          +08 CST HKT SGT MYT PHT AWST WITA
          +09 JST KST WIT
          +09:30 ACST
          +10 AEST CHST
          +10:30 ACDT
          +11 AEDT
          +12 NZST
          +13 NZDT
          -02 GST BRST
          -02:30 NDT
          -03 ADT ART BRT CLST UYT
          -03:30 NST
          -04 AST EDT CLT VET
          -05 EST CDT CST COT PET
          -06 CST MDT
          -07 MST PDT
          -08 PST AKDT
          -09 AKST HDT
          -10 HST""");

  /** The name in a text, or null if it has none that we know. */
  static @Nullable NamedZone in(String text) {
    Matcher parts = FORM.matcher(text.length() > LONGEST_TIME ? "" : WhiteSpace.trim(text));
    if (!parts.matches()) {
      return null;
    }
    String name = parts.group("name");
    String capitals = name.toUpperCase(Locale.ROOT);
    String clock = parts.group("clock");
    String year = parts.group("year");
    if (!OFFSETS.containsKey(capitals) && !REGIONS.contains(name)) {
      return null;
    }
    // Date.toString() and the date command put the year last.
    return new NamedZone(
        OFFSETS.containsKey(capitals) ? capitals : name,
        year == null ? clock : clock.replaceFirst("(?=\\h\\d\\d?:)", year));
  }

  /** What the name stands for, or null if it has several meanings and the zone is none of them. */
  @Nullable ZoneId resolve(LocalDateTime time, ZoneId zone) {
    List<ZoneOffset> meanings = OFFSETS.get(name);
    if (meanings == null) {
      return ZoneId.of(name);
    } else if (zone instanceof ZoneOffset && meanings.contains(zone)) {
      return zone;
    }
    // The zone may use the name in the other half of the year.
    for (int months : new int[] {0, -6, 6, -3, 3}) {
      ZonedDateTime there = time.plusMonths(months).atZone(zone);
      if (ABBREVIATION.format(there).equalsIgnoreCase(name)) {
        return there.getOffset();
      }
    }
    return meanings.size() == 1 ? meanings.get(0) : null;
  }

  private static Map<String, List<ZoneOffset>> offsets(String table) {
    Map<String, List<ZoneOffset>> offsets = new HashMap<>();
    for (String line : table.lines().toList()) {
      String[] words = line.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        offsets.computeIfAbsent(words[i], unused -> new ArrayList<>()).add(ZoneOffset.of(words[0]));
      }
    }
    return Map.copyOf(offsets);
  }
}
