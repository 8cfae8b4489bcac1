package dev.auditlog.privacy.internal.secrets;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The names that are secret unasked, in lower case and without separators.
 *
 * @param endings cannot be the end of an innocent word, so "newpassword" needs no word break
 * @param words count as the last words of a key
 * @param wholeKeys count only as all of a key
 * @param lastWords count only after another word
 * @param qualifiers may follow any name, a host's too
 */
record Vocabulary(
    List<String> endings,
    Set<String> words,
    Set<String> wholeKeys,
    Set<String> lastWords,
    Set<String> qualifiers) {

  /** That of 0.1.0. The ids of what it imported rest on this, so it must never change. */
  static final Vocabulary FIRST_RELEASE =
      new Vocabulary(
          List.copyOf(
              KeyWords.setOf(
                  """
                  password passwd passphrase passcode secret token apikey privatekey secretkey
                  accesskey signingkey encryptionkey masterkey""")),
          KeyWords.setOf(
              """
              pwd pin pincode otp otpcode totp jwt bearer authorization cookie credentials
              recoverycode backupcode connectionstring cardnumber cvv cvc"""),
          Set.of(),
          Set.of(),
          KeyWords.setOf(
              """
              value values hash digest confirm confirmation repeat again old new current plain
              plaintext raw text string header encoded encrypted base hex pem bytes"""));

  // Most keys and passes are innocent, as sortKey and seasonPass are. These words make them not.
  private static final String OWNERS_OF_PASSES =
      """
      account admin amqp api app auth basic bind broker cert client confirm current database db
      elastic email ftp git http imap jdbc key keystore ldap login mail mariadb master mongo mongodb
      mq mqtt mysql new old oracle pg pop postgres proxy rabbit rabbitmq redis registry root sasl
      server service sftp smb smtp sql ssh ssl store sudo temp tls truststore user vpn wifi""";
  private static final String OWNERS_OF_KEYS =
      """
      account admin aes app application auth authentication authorization cipher client consumer
      crypto decrypt decryption deploy dsa ecdsa enc encrypt gpg hmac integration jwt licence
      license mfa otp pass pgp preshared priv recovery rsa security service servicerole session
      shared sign signature ssh ssl stream subscription symmetric tls totp unseal vault wallet
      webhook wifi wpa""";

  static final Vocabulary CURRENT =
      new Vocabulary(
          FIRST_RELEASE.endings,
          union(
              FIRST_RELEASE.words,
              followedBy("pass", OWNERS_OF_PASSES),
              followedBy("pw", OWNERS_OF_PASSES),
              followedBy("key", OWNERS_OF_KEYS),
              KeyWords.setOf(
                  """
                  psk creds bindcredential secretkeybase mnemonic seedphrase recoveryphrase
                  securityanswer clientassertion authcode authorizationcode codeverifier mfacode
                  jsessionid sessid phpsessid aspsessionid aspnetsessionid httpsessionid connectsid
                  creditcard debitcard paymentcard cardno cardnr cardnum cardpan ccno ccnum ccnumber
                  creditcardno creditcardnum creditcardnumber primaryaccountnumber securitycode
                  cvn""")),
          KeyWords.setOf("pass pw sessionid"),
          // Alone, "credential" is an entry's own word for a key's id.
          KeyWords.setOf("credential"),
          union(
              FIRST_RELEASE.qualifiers,
              KeyWords.setOf(
                  """
                  rotated previous prev next primary secondary backup temp temporary hashed data
                  json content contents material""")));

  // Language models count tokens.
  private static final Pattern COUNTED_TOKENS =
      Pattern.compile(
          "(max|min|num|total|input|output|prompt|completion|cached|reasoning|used|remaining)tokens$");
  private static final int LONGEST_WORDS = 30;

  /** Whether a key ends in one of these names, or in one of them and qualifiers. */
  boolean covers(KeyWords key) {
    boolean counted =
        key.letters().endsWith("tokens") && COUNTED_TOKENS.matcher(key.letters()).find();
    return beforeQualifiers(
        key, end -> (!counted && key.endsInAny(endings, end, false)) || endsInWords(key, end));
  }

  /** Whether a key ends in one of a host's names, or in one of them and qualifiers. */
  boolean covers(KeyWords key, List<String> names) {
    return !names.isEmpty() && beforeQualifiers(key, end -> key.endsInAny(names, end, true));
  }

  private boolean beforeQualifiers(KeyWords key, IntPredicate nameEndsAt) {
    for (int end = key.letters().length(); end > 0; end = key.startOfWordBefore(end)) {
      if (nameEndsAt.test(end)) {
        return true;
      }
      String last = key.wordBefore(end);
      if (!Character.isDigit(last.charAt(0)) && !qualifiers.contains(last)) {
        return false;
      }
    }
    return false;
  }

  private boolean endsInWords(KeyWords key, int end) {
    for (int start = key.startOfWordBefore(end);
        start >= 0 && end - start <= LONGEST_WORDS;
        start = key.startOfWordBefore(start)) {
      String name = key.letters().substring(start, end);
      if (words.contains(name)
          || (name.endsWith("s") && words.contains(name.substring(0, name.length() - 1)))
          || (start == 0 ? wholeKeys : lastWords).contains(name)) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> followedBy(String word, String owners) {
    return KeyWords.setOf(owners).stream().map(owner -> owner + word).collect(Collectors.toSet());
  }

  @SafeVarargs
  private static Set<String> union(Set<String>... sets) {
    Set<String> all = new HashSet<>();
    for (Set<String> set : sets) {
      all.addAll(set);
    }
    return Set.copyOf(all);
  }
}
