package dev.auditlog.internal.capture.masking;

import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.privacy.internal.secrets.PairRole;
import dev.auditlog.privacy.internal.secrets.Secrecy;
import dev.auditlog.privacy.internal.secrets.SecretNames;
import dev.auditlog.privacy.internal.secrets.SecretRules;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces the secrets in one entry's details or changes. Not thread-safe. */
public final class Masking {
  // No more of a text is searched, or stored. The spare half lets a secret end past the cut.
  private static final int LONGEST_TEXT = 2 * Limits.JSON_BYTES;
  private static final int LONGEST_UNSEEN_SECRET = 4096;

  private final SecretRules rules;
  private Map<String, String> keyNames = Map.of();

  public Masking(SecretRules rules) {
    this.rules = rules;
  }

  /** How secret the value under a name is. */
  public Secrecy of(String name) {
    return rules.names().judge(name).secrecy();
  }

  /** Whether a member is the value of a pair, such as {@code {"name": "pin", "value": 1}}. */
  public boolean isPairValue(String name) {
    return rules.names().judge(name).role() == PairRole.VALUE;
  }

  /** How secret an object's labels make its values. */
  public Secrecy ofPair(Node object) {
    Secrecy secrecy = Secrecy.NONE;
    for (int i = 0; i < object.size(); i++) {
      if (rules.names().judge(object.name(i)).role() == PairRole.LABEL) {
        secrecy = secrecy.or(rules.names().ofLabel(object.value(i)));
      }
    }
    return secrecy;
  }

  /** The value as it may be stored. A node is masked in place. */
  public @Nullable Object apply(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length() <= LONGEST_TEXT ? rules.maskValue(text) : maskStart(text);
    } else if (value instanceof Node node && node.isObject()) {
      maskMembers(node);
    } else if (value instanceof Node node) {
      for (int i = 0; i < node.size(); i++) {
        node.set(i, apply(node.value(i)));
      }
    }
    return value instanceof Concealed ? Redaction.MASK : value;
  }

  /** The same for a value under a name. */
  public @Nullable Object apply(@Nullable Object value, Secrecy secrecy) {
    return secrecy.masks(value) ? Redaction.MASK : apply(value);
  }

  /** Masks only the values of a pair, whose members may have come one by one. */
  public void maskPair(Node object) {
    Secrecy secrecy = ofPair(object);
    for (int i = 0; secrecy != Secrecy.NONE && i < object.size(); i++) {
      if (isPairValue(object.name(i)) && secrecy.masks(object.value(i))) {
        object.set(i, Redaction.MASK);
      }
    }
  }

  /** A name as it may be stored: a map's key can be a URL, or an object. */
  public String name(String name) {
    String key = keyNames.isEmpty() ? null : keyNames.get(name);
    if (key != null) {
      return key;
    } else if (name.length() <= SecretNames.LONGEST_USUAL_NAME
        && isPlain(rules.names().judge(name))) {
      return name;
    }
    return rules.maskName(
        name.length() <= LONGEST_TEXT ? name : BoundedJson.cutAt(name, LONGEST_TEXT));
  }

  /**
   * The name in a snapshot for a map's key that is an object. Keys that differ only in a secret get
   * different ones, which {@link #name} turns into the same text.
   */
  public String nameOfKey(String maskedText, long unmaskedHash) {
    String name = maskedText + '#' + unmaskedHash;
    if (keyNames.isEmpty()) {
      keyNames = new HashMap<>();
    }
    keyNames.put(name, maskedText);
    return name;
  }

  private void maskMembers(Node object) {
    boolean pair = false;
    boolean rename = !keyNames.isEmpty();
    for (int i = 0; i < object.size(); i++) {
      SecretNames.Verdict verdict = rules.names().judge(object.name(i));
      if (!pair && verdict.role() == PairRole.VALUE) {
        pair = true;
        maskPair(object);
      }
      object.set(i, apply(object.value(i), verdict.secrecy()));
      rename |= !isPlain(verdict);
    }
    if (rename) {
      object.rename(this::name);
    }
  }

  private boolean isPlain(SecretNames.Verdict name) {
    return name.plain() && !rules.cardNumbers();
  }

  private Object maskStart(String text) {
    String masked = rules.maskValue(text.substring(0, LONGEST_TEXT));
    int sure = masked.length() - LONGEST_UNSEEN_SECRET;
    if (sure > Limits.JSON_BYTES) {
      return masked; // Its end is cut when it is written.
    }
    int lastMask = masked.lastIndexOf(Redaction.MASK);
    int end = Math.max(sure, lastMask < 0 ? 0 : lastMask + Redaction.MASK.length());
    return new Marker(BoundedJson.cutAt(masked, end), false);
  }
}
