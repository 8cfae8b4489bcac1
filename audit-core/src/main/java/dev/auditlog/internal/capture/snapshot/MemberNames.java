package dev.auditlog.internal.capture.snapshot;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Relates the names of fields and methods in a class file to those in the source. */
final class MemberNames {
  private static final Pattern GETTER = Pattern.compile("(?:get|is)\\P{Ll}.*");
  private static final Pattern PREFIXES = Pattern.compile("^(?:_|(?:get|is)(?=\\P{Ll}))+");
  private static final Pattern MEMBER_PREFIX = Pattern.compile("m[_\\p{Lu}].*");
  // Kotlin appends a hash where a value class is involved, and the module to what is internal.
  private static final Pattern SUFFIX = Pattern.compile("(?<=.)[-$].*");

  private MemberNames() {}

  static boolean isGetter(String name) {
    return GETTER.matcher(name).matches();
  }

  static String inSource(Member member) {
    return isKotlin(member.getDeclaringClass())
        ? SUFFIX.matcher(member.getName()).replaceFirst("")
        : member.getName();
  }

  /** What a field and its accessors have in common: {@code isOpen}, {@code _open} and so on. */
  static String key(String name) {
    return PREFIXES.matcher(name).replaceFirst("").replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** A member's key, and for a field such as {@code mName} also the key without the letter. */
  static List<String> keys(Member member) {
    String name = inSource(member);
    return member instanceof Field && MEMBER_PREFIX.matcher(name).matches()
        ? List.of(key(name), key(name.substring(1)))
        : List.of(key(name));
  }

  /** The property of a getter that has no field. */
  static String ofGetter(String name) {
    return name.startsWith("get")
        ? Character.toLowerCase(name.charAt(3)) + name.substring(4)
        : name;
  }

  private static boolean isKotlin(Class<?> type) {
    return Arrays.stream(type.getDeclaredAnnotations())
        .anyMatch(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"));
  }
}
