package dev.auditlog.forward.internal.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.forward.internal.Arguments;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A symmetric key of the Standard Webhooks specification. */
public final class WebhookSecret {
  private static final String ALGORITHM = "HmacSHA256";
  private static final String FORM =
      "A webhook's secret must be whsec_ and then 24 to 64 bytes in Base64, such as \"openssl rand -base64 32\" prints.";

  private final SecretKeySpec key;

  public WebhookSecret(String text) {
    byte[] bytes;
    try {
      bytes =
          Base64.getDecoder()
              .decode(Arguments.notNull(text, "secret").strip().replaceFirst("^whsec_", ""));
    } catch (IllegalArgumentException e) {
      throw new InvalidArgumentException(FORM);
    }
    Arguments.require(bytes.length >= 24 && bytes.length <= 64, FORM);
    key = new SecretKeySpec(bytes, ALGORITHM);
  }

  /** One item of the {@code webhook-signature} header. */
  String sign(String id, String timestamp, byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      mac.update((id + "." + timestamp + ".").getBytes(US_ASCII));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has " + ALGORITHM + ".", e);
    }
  }
}
