package dev.auditlog.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustedProxiesTest {
  private static final List<String> TRUSTED =
      List.of("10.0.0.0/8", "172.16.0.0/12", "fd00::/8", "::1");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          203.0.113.7      | 192.0.2.1                              | 203.0.113.7
          172.32.0.1       | 192.0.2.1                              | 172.32.0.1
          172.31.255.255   | 192.0.2.1                              | 192.0.2.1
          10.0.0.1         | 192.0.2.1, 203.0.113.7, 10.9.9.9       | 203.0.113.7
          10.0.0.1         | 10.0.0.3, 10.0.0.2                     | 10.0.0.3
          10.0.0.1         | 203.0.113.7:51234, 10.0.0.2:80         | 203.0.113.7
          0:0:0:0:0:0:0:1  | [2001:db8::7]:443, fd12::1             | 2001:db8::7
          fd00::1%eth0     | 192.0.2.1                              | 192.0.2.1
          ::ffff:10.0.0.1  | 192.0.2.1                              | 192.0.2.1
          10.0.0.1         | 192.0.2.1, localhost                   | localhost
          10.0.0.1         | 192.0.2.1, 010.0.0.1                   | 010.0.0.1
          10.0.0.1         | 192.0.2.1, fd00:::1                    | fd00:::1
          10.0.0.1         | ,,                                     | 10.0.0.1
          """)
  void theClientIsTheFirstStrangerFromTheRight(String peer, String header, String client) {
    assertThat(new TrustedProxies(TRUSTED, "X-Forwarded-For").clientOf(peer, List.of(header)))
        .isEqualTo(client);
  }

  @Test
  void nobodyIsBelievedByDefault() {
    assertThat(
            new TrustedProxies(List.of(), "X-Forwarded-For")
                .clientOf("127.0.0.1", List.of("192.0.2.1")))
        .isEqualTo("127.0.0.1");
  }

  @Test
  void theStandardHeaderIsReadAcrossLinesAndDespiteAnOpenQuote() {
    TrustedProxies proxies = new TrustedProxies(TRUSTED, "Forwarded");

    assertThat(
            proxies.clientOf(
                "10.0.0.1",
                List.of(
                    "for=\"192.0.2.1, proto=https;For=\"[2001:db8::7]:443\"", "for=10.0.0.2;by=x")))
        .isEqualTo("2001:db8::7");
    assertThat(proxies.clientOf("10.0.0.1", List.of("for=192.0.2.1, proto=https")))
        .isEqualTo("unknown");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"localhost", "10.0.0.0/33", "10.0.0", "10.0.0.256", "::/129", "10.0.0.0/", ""})
  void onlyAddressesAndRangesCanBeTrusted(String proxy) {
    assertThatThrownBy(() -> new TrustedProxies(List.of("::1", proxy), "Forwarded"))
        .hasMessageContaining("audit.web.trusted-proxies[1]");
  }
}
