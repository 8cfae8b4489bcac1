package dev.auditlog.cli.internal.command;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Takes passwords and keys out of messages. Thread-safe. */
public final class Secrets {
  private static final String MASK = "***";
  private static final Pattern SETTING =
      Pattern.compile("(?i)((?:password|passwd|pwd|secret|token)\\w*=)([^&;\\s]+)");
  private static final Pattern BEFORE_HOST =
      Pattern.compile("(//[^\\[/:?;\\s]*:)(?!\\d+[/?;,])(\\S+)(?=@)");
  private static final Pattern SIGNING_KEY =
      Pattern.compile("PRIVATE\\+KEY\\+[^\\s']+\\+\\S+={0,2}");

  private final Set<String> passwords = ConcurrentHashMap.newKeySet();

  public void addPassword(String password) {
    if (!password.isEmpty()) {
      passwords.add(password);
    }
  }

  public void addPasswordsIn(String url) {
    SETTING.matcher(url).results().forEach(found -> addPassword(found.group(2)));
  }

  /** Whether a URL has the form {@code //user:password@host}, which drivers misread and print. */
  public static boolean hasPasswordBeforeHost(String url) {
    return BEFORE_HOST.matcher(url.replace(' ', '_')).find();
  }

  /** Hides whatever has the form of a secret. */
  public String hide(String message) {
    String hidden = SETTING.matcher(message).replaceAll("$1" + MASK);
    hidden = BEFORE_HOST.matcher(hidden).replaceAll("$1" + MASK);
    return SIGNING_KEY
        .matcher(hidden)
        .replaceAll(found -> found.group().startsWith("PRIVATE+KEY+name+") ? "$0" : MASK);
  }

  /**
   * Also hides the passwords wherever they stand. That is only for a driver's text: in a sentence
   * of ours, the gap would give away a password that is a common word.
   */
  public String hideInForeign(String message) {
    String hidden = message;
    for (String password : passwords) {
      hidden = hidden.replace(password, MASK);
    }
    return hide(hidden);
  }
}
