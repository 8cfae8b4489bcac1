package dev.auditlog.privacy.internal.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the secrets that their form gives away: a URL's password, {@code Bearer} and {@code Basic}
 * credentials, JWTs and PEM private keys.
 */
final class Credentials extends TextReader {
  private static final Pattern PRIVATE_KEY =
      Pattern.compile("[A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----");
  private static final Pattern PORT =
      Pattern.compile("\\d{1,5}(?:;[\\w ]{1,40}=|,[\\w.-]{1,253}:)");
  private static final Pattern WORD = Pattern.compile("[A-Za-z][a-z]{0,14}(?:-[a-z]{1,14})?");
  private static final Pattern ABOUT_BEARERS =
      Pattern.compile("(?i)tokens?|auth|authentication|scheme|bonds?|shares?");

  private static final String ORACLE = "jdbc:oracle:thin";
  private static final int LONG_CREDENTIALS = 12;

  // Each search notes how far it got in vain, so that no character is looked at again and again.
  private int noAtSignBefore;
  private int noJwtBefore;

  Credentials(String text, SecretSpans found) {
    super(text, found);
  }

  /** Whether these can be the end of "eyJ", "Bearer ", "Basic " or "BEGIN ". */
  static boolean mayShowAt(char previous, char c) {
    return c == 'J' ? previous == 'y' : c == ' ' && "rRcCN".indexOf(previous) >= 0;
  }

  /** Reads what shows at an index, and returns the index to go on from. */
  int read(int index) {
    char c = text.charAt(index);
    if (c == ':' && text.startsWith(ORACLE, index - ORACLE.length())) {
      return Math.max(index, oraclePassword(index + 1));
    } else if (c == ':') {
      return text.startsWith("//", index + 1) ? Math.max(index, urlPassword(index + 3)) : index;
    } else if (!mayShowAt(at(index - 1), c)) {
      return index;
    } else if (c == 'J') {
      return Math.max(index, jwt(index - 2));
    } else if (endsWithWord("Bearer", index)) {
      return Math.max(index, bearer(skipBlanks(index)));
    } else if (endsWithWord("Basic", index)) {
      return Math.max(index, basic(skipBlanks(index)));
    }
    return text.startsWith("-----BEGIN", index - 10) ? Math.max(index, privateKey(index)) : index;
  }

  // Each of these returns the end of what it masked, or 0.

  private int urlPassword(int start) {
    int colon = skip(start, c -> c != ':' && isInAuthority(c));
    if (at(colon) != ':' || at(start) == '[' || lookingAt(PORT, colon + 1) > 0) {
      return 0;
    }
    int end = skip(colon, Credentials::isInAuthority);
    int atSign = end - 1;
    while (atSign > colon && at(atSign) != '@') {
      atSign--;
    }
    int hostEnd = skip(atSign + 1, c -> c != '.' && c != ':' && isInAuthority(c));
    boolean noPort = end == colon + 1 || skip(colon + 1, Character::isDigit) < end;
    // People leave a slash or a hash in a password unescaped. Then no port or host comes before it.
    if (end >= noAtSignBefore && (atSign == colon ? noPort : hostEnd == end)) {
      noAtSignBefore = skip(end, c -> c != '@' && isInUrl(c));
      atSign = at(noAtSignBefore) == '@' ? noAtSignBefore : atSign;
    }
    return at(atSign) == '@' ? found.add(colon + 1, atSign) : 0;
  }

  private int oraclePassword(int start) {
    int slash = skip(start, TextReader::isInName);
    if (at(slash) != '/' || slash < noAtSignBefore) {
      return 0;
    }
    noAtSignBefore = skip(slash, c -> c != '@' && isInUrl(c));
    return at(noAtSignBefore) == '@' ? found.add(slash + 1, noAtSignBefore) : 0;
  }

  private int jwt(int start) {
    if (start < noJwtBefore || at(start) != 'e' || Character.isLetterOrDigit(at(start - 1))) {
      return 0;
    }
    int end = skip(start, Credentials::isBase64Url);
    int parts = 1;
    // A signed token has three parts and an encrypted one five, of which some may be empty.
    while (parts < 5 && at(end) == '.' && (parts < 3 || isBase64Url(at(end + 1)))) {
      end = skip(skip(end + 1, Credentials::isBase64Url), c -> c == '=');
      parts++;
    }
    noJwtBefore = end;
    return parts >= 3 ? found.add(start, end) : 0;
  }

  private int bearer(int start) {
    int end = skip(start, c -> isBase64Url(c) || "+/=.~%|:!$*".indexOf(c) >= 0);
    boolean challenge = at(end - 1) == '=' && isQuote(end) && !isEdge(end + 1);
    // A plain word is part of a sentence, unless the text is nothing but a header's value.
    boolean alone = text.startsWith("Bearer ") && start == 7 && end == text.length();
    while (end > start && isAny(".:!", end - 1)) {
      end--;
    }
    boolean prose = (alone ? ABOUT_BEARERS : WORD).matcher(text.substring(start, end)).matches();
    return prose || challenge ? 0 : found.add(start, end);
  }

  private int basic(int start) {
    int end = skip(start, c -> isBase64Url(c) || c == '+' || c == '/');
    if (start == "Basic ".length()
        && end - start >= LONG_CREDENTIALS
        && skip(end, c -> c == '=') == text.length()
        && !WORD.matcher(text.substring(start)).matches()) {
      return found.add(start, text.length()); // The text is nothing but a header's value.
    }
    try {
      String plain = new String(Base64.getDecoder().decode(text.substring(start, end)), UTF_8);
      boolean padded = at(end) == '=';
      boolean isLogin =
          plain.indexOf(':') >= 0
              && plain.chars().noneMatch(c -> c < ' ' || (c == 0xFFFD && !padded));
      return isLogin ? found.add(start, skip(end, c -> c == '=')) : 0;
    } catch (IllegalArgumentException notBase64) {
      return 0;
    }
  }

  private int privateKey(int label) {
    int body = lookingAt(PRIVATE_KEY, label);
    if (body == 0) {
      return 0;
    }
    int footer = text.indexOf("-----END", body);
    return found.add(body, footer < 0 ? text.length() : footer);
  }

  /** The end of a match that starts here, or 0. */
  private int lookingAt(Pattern pattern, int start) {
    Matcher matcher = pattern.matcher(text).region(start, text.length());
    return matcher.lookingAt() ? matcher.end() : 0;
  }

  private boolean endsWithWord(String word, int end) {
    int start = end - word.length();
    return text.regionMatches(true, start, word, 0, word.length())
        && !Character.isLetterOrDigit(at(start - 1));
  }

  private static boolean isInUrl(int c) {
    return c > ' ' && c != '"';
  }

  private static boolean isInAuthority(int c) {
    return isInUrl(c) && c != '/' && c != '?' && c != '#';
  }

  private static boolean isBase64Url(int c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || c == '-' || c == '_');
  }
}
