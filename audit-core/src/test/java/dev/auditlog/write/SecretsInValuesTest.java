package dev.auditlog.write;

import static dev.auditlog.write.Changes.changes;
import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static dev.auditlog.write.Drafts.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.privacy.Secret;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class SecretsInValuesTest {
  private static final String JWT = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl";

  /** The secret parts are between « and ». */
  static Stream<String> texts() {
    return Stream.of(
        "postgres://ada:«s3cret»@db.example.com:5432/shop?ssl=true",
        "redis://:«p@ss/w0rd»@cache.example.com",
        "https://example.com/cb?user=ada&access_token=«a%20b»&page=2#top",
        "https://example.com/f?X-Amz-Signature=«0a1b»&X-Amz-Expires=60",
        "jdbc:sqlserver://db:1433;user=ada;password=«two words»;encrypt=true",
        "https://example.com/?next=https%3A%2F%2Fexample.org%2F%3Ftoken%3D«abc»%26n%3D1",
        "user=ada&password=«a+b%26c»&remember=on",
        "user%5Bpassword%5D=«abc»&n=1",
        "Login[user=ada, password=«two words», remember=true]",
        json("{'user':'ada','password':'«a\\'b»','n':1}"),
        json("Sent { 'nested': {'apiKey' : '«k»'} } twice"),
        json("{'body':'{\\'token\\':\\'«t»\\',\\'n\\':1}'}"),
        json("{'password':'«cut sho»"),
        json("[{'value':'«v»','name':'DB_PASSWORD'},{'name':'PORT','value':'80'}]"),
        "Host: example.com\r\nAuthorization: Bearer «abc.DEF-123»\r\nAccept: */*",
        "jdbc:oracle:thin:scott/«tiger»@db:1521/shop",
        "Bearer «abc123»",
        "Basic «not_even_base64»",
        "sent Authorization: Basic «abc» twice",
        "curl -H 'X: Basic «YWRhOnMzY3JldA==»' example.com",
        "expired: «" + JWT + "», try again",
        "a\n-----BEGIN RSA PRIVATE KEY-----«\nMIIB\nabc=\n»-----END RSA PRIVATE KEY-----\nb",
        "https://example.com:8443/a@b?sortKey=name&code=DE",
        "mailto:ada@example.com at 14:30",
        "The bearer of this pass has a Basic plan. Reset your password: it is easy.",
        "-----BEGIN CERTIFICATE-----\nMIIB\n-----END CERTIFICATE-----",
        json("{'requireOtp':true,'token':null}"),
        "paid with 4111 1111 1111 1111");
  }

  @ParameterizedTest
  @MethodSource("texts")
  void onlyTheSecretPartOfATextIsMasked(String marked) {
    String text = marked.replaceAll("[«»]", "");
    String masked = marked.replaceAll("«[^»]*»", Redaction.MASK);
    AuditEntry entry = built(event().detail("v", text).changes(map("v", 1), map("v", text)));
    assertThat(entry.details()).isEqualTo(Map.of("v", masked));
    assertThat(entry.changes().get(0).after()).isEqualTo(masked);
    assertThat(event(Redaction.none()).detail("v", text).build().details()).containsValue(text);
  }

  @Test
  void jsonInATextStaysJson() {
    assertThat(stored(event(), json("{'pin':1234,'secrets':{'a':[1]},'n':2}")))
        .isEqualTo(json("{'pin':'[REDACTED]','secrets':'[REDACTED]','n':2}"));
  }

  @Test
  void aPairsValueIsMaskedByItsLabel() {
    assertThat(built(event().detail("name", "password").detail("value", 1)).details())
        .isEqualTo(map("name", "password", "value", Redaction.MASK));
    assertThat(
            changes(
                List.of(pair("password", "a"), pair("port", 1)),
                List.of(pair("password", "b"), pair("port", 2))))
        .containsExactly("REPLACE /0/value [REDACTED] [REDACTED]", "REPLACE /1/value 1 2");
    assertThat(changes(pair("password", "a"), pair("port", 1)))
        .contains("REPLACE /value [REDACTED] [REDACTED]");
  }

  @Test
  void aSentenceThatEndsInASecretsNameIsNoLabel() {
    assertThat(built(event().details(pair("Users must have a strong password", "off"))).details())
        .containsValue("off");
    assertThat(built(event().details(pair("Mail server admin password", "p"))).details())
        .containsValue(Redaction.MASK);
  }

  @Test
  void aSecretInAKeyIsMaskedInDetailsAndInPaths() {
    String url = "https://example.com?token=abc";
    AuditEntry entry = built(event().details(map(url, 1)).changes(map(url, 1), map(url, 2)));
    assertThat(entry.details()).containsOnlyKeys("https://example.com?token=[REDACTED]");
    assertThat(entry.changes().get(0).path()).isEqualTo("/https:~1~1example.com?token=[REDACTED]");
  }

  @Test
  void aBooleanStaysUnderADefaultNameAndNotUnderTheHosts() {
    assertThat(changes(map("requireOtp", true), map("requireOtp", false)))
        .containsExactly("REPLACE /requireOtp true false");
    assertThat(changes(map("requireOtp", null, "pin", true), map("requireOtp", true, "pin", 1)))
        .containsExactly("REPLACE /requireOtp null true", "REPLACE /pin true [REDACTED]");
    AuditEntry entry =
        event(Redaction.defaults().and("pregnant", "otp"))
            .detail("hasPassword", true)
            .detail("pregnant", true)
            .changes(map("requireOtp", true), map("requireOtp", false))
            .build();
    assertThat(entry.details()).isEqualTo(map("hasPassword", true, "pregnant", Redaction.MASK));
    assertThat(entry.changes())
        .map(Changes::describe)
        .containsExactly("REPLACE /requireOtp [REDACTED] [REDACTED]");
  }

  @Test
  void anExemptNameIsReadableEverywhereButItsValueIsStillSearched() {
    Redaction redaction = Redaction.defaults().except("pageToken");
    assertThat(
            event(redaction)
                .details(
                    map(
                        "page_token",
                        "p",
                        "pageToken",
                        JWT,
                        "nextPageToken",
                        "n",
                        "url",
                        "/?pageToken=p"))
                .build()
                .details()
                .values())
        .containsExactly("p", Redaction.MASK, Redaction.MASK, "/?pageToken=p");
  }

  @ParameterizedTest
  @CsvSource({
    "paid with 4111 1111 1111 1111., paid with [REDACTED].",
    "3782-822463-10005 12/28, [REDACTED] 12/28",
    "order 4111111111111112, order 4111111111111112",
    "at 1771597800006, at 1771597800006"
  })
  void cardNumbersAreMaskedOnRequest(String text, String expected) {
    assertThat(stored(event(Redaction.defaults().andCardNumbers()), text)).isEqualTo(expected);
  }

  @Test
  void aHostsRuleSeesEachTextAndCostsNoEntry() {
    Redaction redaction =
        Redaction.defaults()
            .andValues(text -> text.substring(0, 4) + text.substring(4).replace("x", "*"));
    assertThat(stored(event(redaction), "pin=1&a=xx")).isEqualTo("pin=[REDACTED]&a=**");
    assertThat(stored(event(redaction), "x")).isEqualTo(Redaction.MASK);
  }

  @Test
  void noSecretSlipsInFromBeyondTheCutOfAHugeText() {
    String filler = "password=" + "p".repeat((2 << 20) - 30);
    AuditEntry entry =
        built(event().detail("v", filler + " ftp://ada:s3cret-and-much-more@example.com"));
    assertThat(entry.details()).isEqualTo(Map.of("v", "password=[REDACTED][truncated]"));
    assertThat(entry.truncated()).containsExactly("details");
  }

  private static Object pair(String name, Object value) {
    return map("name", name, "value", value);
  }

  private static Object stored(EntryBuilder builder, String text) {
    return builder.detail("v", text).build().details().get("v");
  }

  @Test
  void aWrappedValueIsMaskedUnderAnyNameAndStillCompared() {
    AuditEntry entry =
        built(
            event()
                .detail("colour", Secret.of("blue"))
                .changes(
                    map("pet", Secret.of("Rex"), "town", Secret.of("Ely")),
                    map("pet", Secret.of("Tom"), "town", Secret.of("Ely"))));

    assertThat(entry.toJson())
        .contains("colour", "/pet")
        .doesNotContain("blue", "Rex", "Tom", "town");
  }
}
