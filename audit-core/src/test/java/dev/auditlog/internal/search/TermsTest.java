package dev.auditlog.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
  // The expected text comes from a separate program that follows the description in Terms.
  @Test
  void storedFormatNeverChanges() {
    String details = "{\"n\":1.50,\"a/b\":[\"é😀\",true,null,{}]}";
    String changes =
        """
        [{"op":"add","after":{"path":"/no"},"path":"/x/y~0"},{"op":"remove","path":"/x/z","before":[1]}]""";

    assertThat(Terms.of(details, changes))
        .isEqualTo(
            "s18n7hRBI2 gLb7YUI4Vf Cw0Eo7erim jivABBOK7N KyARwFW2qf fJWSnLLNZa +Uam1WMRAw qEKBQx/IaD");
  }

  @Test
  void nothingToFindGivesNoColumn() {
    assertThat(Terms.of(null, null)).isNull();
    assertThat(Terms.of("{\"a\":[]}", "[]")).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "1,1.0",
    "100,1e2",
    "100,1E+002",
    "0.015,15e-3",
    "0,-0.0e5",
    "-20.50,-2.05e1",
    "10e99999999999,1e100000000000",
    "0,0e99999999999999999999999"
  })
  void equalNumbersMatch(String stored, String sought) {
    assertThat(Terms.of("[" + stored + "]", null))
        .isEqualTo(Terms.unquoted("/0", sought).orElseThrow());
  }

  @Test
  void differentValuesAndPlacesDiffer() {
    Stream<String> texts =
        Stream.of(
            "1",
            "10",
            "-1",
            "0.1",
            "\"1\"",
            "\"1e0\"",
            "true",
            "\"true\"",
            "null",
            "[1]",
            "[[1]]",
            "{\"\":1}",
            "{\"a\":\"sb\"}",
            "{\"as\":\"b\"}",
            "{\"a/b\":1}",
            "{\"a\":{\"b\":1}}",
            "\"\\ud800\"",
            "\"\\ud801\"",
            "\"?\"",
            "9007199254740992",
            "9007199254740993");

    assertThat(texts.map(json -> Terms.of(json, null))).doesNotHaveDuplicates();
  }

  @Test
  void needlesFollowJsonPointer() {
    String column = Terms.of("{\"a/b\":{\"~1\":[\"x\"]}}", "[{\"path\":\"/guests/10/name\"}]");

    assertThat(column)
        .contains(Terms.string("/a~1b/~01/0", "x"), Terms.changed(""), Terms.changed("/guests/10"))
        .doesNotContain(
            Terms.changed("/guests/1"), Terms.changed("/guest"), Terms.changed("/a~1b"));
  }

  @Test
  @Timeout(30)
  void longKeysAndExponentsCostNoMoreThanTheirLength() {
    String key = "k".repeat(500_000);
    String vast = "1e" + "9".repeat(900_000);

    assertThat(Terms.of("{\"" + key + "\":[" + "0,".repeat(200_000) + "7]}", null))
        .endsWith(Terms.unquoted("/" + key + "/200000", "7").orElseThrow());
    assertThat(Terms.of(vast, null)).isEqualTo(Terms.unquoted("", vast).orElseThrow());
  }

  @Test
  void columnNeverOutgrowsItsSize() {
    String changes = "[{\"path\":\"" + "/".repeat(1_000_000) + "\"}]";

    assertThat(Terms.of(null, changes).length()).isBetween(8_000_000, 8 << 20);
  }
}
