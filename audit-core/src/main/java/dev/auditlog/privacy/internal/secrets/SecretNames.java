package dev.auditlog.privacy.internal.secrets;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges names, and remembers the verdicts. Immutable and thread-safe. */
public final class SecretNames {
  public static final int LONGEST_USUAL_NAME = 100;
  private static final int MOST_LABEL_WORDS = 4;
  private static final int CACHE_SLOTS = 2048;

  private final boolean firstRelease;
  private final boolean defaults;
  private final List<String> added;
  private final Set<String> exempt;

  // Racy on purpose: a verdict is immutable, and a lost one is worked out again. Users choose keys,
  // so a new one takes an old one's slot and the cache cannot grow.
  private final @Nullable Verdict[] verdicts = new Verdict[CACHE_SLOTS];

  /**
   * What a name says of its value.
   *
   * @param plain whether the name itself is sure to hold no secret, as a URL might
   */
  public record Verdict(String name, Secrecy secrecy, PairRole role, boolean plain) {}

  SecretNames(boolean defaults) {
    this(false, defaults, List.of(), Set.of());
  }

  private SecretNames(
      boolean firstRelease, boolean defaults, List<String> added, Set<String> exempt) {
    this.firstRelease = firstRelease;
    this.defaults = defaults;
    this.added = List.copyOf(added);
    this.exempt = Set.copyOf(exempt);
  }

  public SecretNames and(List<String> keys) {
    Set<String> stillExempt = new HashSet<>(exempt);
    letters(keys).forEach(stillExempt::remove);
    return new SecretNames(
        firstRelease, defaults, Stream.concat(added.stream(), letters(keys)).toList(), stillExempt);
  }

  public SecretNames except(List<String> keys) {
    return new SecretNames(
        firstRelease,
        defaults,
        added,
        Stream.concat(exempt.stream(), letters(keys)).collect(Collectors.toSet()));
  }

  SecretNames asInFirstRelease() {
    return new SecretNames(true, defaults, added, Set.of());
  }

  boolean hasDefaults() {
    return defaults;
  }

  boolean searchesText() {
    return !firstRelease && (defaults || !added.isEmpty());
  }

  boolean exempts(String name) {
    return !exempt.isEmpty() && exempt.contains(new KeyWords(name).letters());
  }

  public Verdict judge(String name) {
    if (name.length() > LONGEST_USUAL_NAME) {
      return judgeAfresh(name);
    }
    int hash = name.hashCode();
    int slot = (hash ^ (hash >>> 11)) & (CACHE_SLOTS - 1);
    Verdict verdict = verdicts[slot];
    if (verdict == null || !verdict.name.equals(name)) {
      verdict = judgeAfresh(name);
      verdicts[slot] = verdict;
    }
    return verdict;
  }

  /** How secret the value of a pair is, if its label has this value. */
  public Secrecy ofLabel(@Nullable Object label) {
    if (!(label instanceof String name) || name.length() > LONGEST_USUAL_NAME) {
      return Secrecy.NONE;
    }
    Secrecy secrecy = judge(name).secrecy;
    // A sentence, such as "Users must have a strong password", is the title of a setting.
    boolean sentence =
        secrecy == Secrecy.UNLESS_BOOLEAN
            && name.chars().filter(c -> c == ' ').count() >= MOST_LABEL_WORDS;
    return sentence ? Secrecy.NONE : secrecy;
  }

  private Verdict judgeAfresh(String name) {
    KeyWords words = new KeyWords(name);
    return new Verdict(
        name,
        secrecy(words),
        firstRelease ? PairRole.NONE : PairRole.of(words),
        !TextMasking.mayHoldSecret(name));
  }

  private Secrecy secrecy(KeyWords words) {
    Vocabulary vocabulary = firstRelease ? Vocabulary.FIRST_RELEASE : Vocabulary.CURRENT;
    if (exempt.contains(words.letters())) {
      return Secrecy.NONE;
    } else if (vocabulary.covers(words, added)) {
      return Secrecy.ALWAYS;
    } else if (defaults && vocabulary.covers(words)) {
      return firstRelease ? Secrecy.ALWAYS : Secrecy.UNLESS_BOOLEAN;
    }
    return Secrecy.NONE;
  }

  private static Stream<String> letters(List<String> keys) {
    return keys.stream().map(key -> new KeyWords(key).letters());
  }
}
