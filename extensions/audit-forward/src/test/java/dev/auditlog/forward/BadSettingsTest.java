package dev.auditlog.forward;

import static dev.auditlog.forward.Entries.PRIVATE;
import static dev.auditlog.forward.Entries.SECRET;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.transfer.Format;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No follower is built here, so nothing is sent. */
class BadSettingsTest {
  private static final String URL = "http://127.0.0.1";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hush",
        "ftp://hush",
        "https:///hush",
        "https://a b/hush",
        "https://a_b/hush",
        "https://u:hush@a",
        "https://a:99999/hush",
        "udp://hush"
      })
  void aBadUrlIsRefusedAndNotShown(String url) {
    refused("url", () -> WebhookFollower.to(url, SECRET));
    refused("url", () -> SplunkFollower.to(url, PRIVATE));
    refused("url", () -> SyslogFollower.to(url));
  }

  @Test
  void eachBadSettingIsNamedAndNotShown() {
    WebhookFollower.Builder webhook = WebhookFollower.to(URL, SECRET);
    SyslogFollower.Builder syslog = SyslogFollower.to("tcp://127.0.0.1");

    refused("secret", () -> WebhookFollower.to(URL, null));
    refused("24 to 64 bytes", () -> webhook.alsoSignWith("whsec_hush"));
    refused("24 to 64 bytes", () -> webhook.alsoSignWith("hush!".repeat(8)));
    refused("24 to 64 bytes", () -> webhook.alsoSignWith("hush".repeat(30)));
    refused("header's value", () -> webhook.header("A", "hush\r\nB: c"));
    refused("header's name", () -> webhook.header("Bearer hush", "a"));
    refused("set by the follower", () -> webhook.header("Webhook-Id", PRIVATE));
    refused("format", () -> webhook.format(Format.CSV));
    refused("maxBytes", () -> webhook.maxBytes(2047));
    refused("timeout", () -> webhook.timeout(Duration.ZERO));
    refused("https", () -> webhook.sslContext(SSLContext.getDefault()));
    refused("token", () -> SplunkFollower.to(URL, "Splunk hush"));
    refused("raw", () -> SplunkFollower.to(URL + "/services/collector/raw", PRIVATE));
    refused("index", () -> SplunkFollower.to(URL, PRIVATE).index("hush\""));
    refused("url", () -> SyslogFollower.to("tcp://127.0.0.1/hush"));
    refused("tls", () -> syslog.sslContext(SSLContext.getDefault()));
    refused("facility", () -> syslog.facility(24));
    refused("appName", () -> syslog.appName("hush hush"));
    refused("hostName", () -> syslog.hostName("hushé"));
    refused("logger", () -> Slf4jFollower.to(" "));
  }

  private static void refused(String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining(words)
        .hasMessageNotContaining(PRIVATE)
        .hasNoCause();
  }
}
