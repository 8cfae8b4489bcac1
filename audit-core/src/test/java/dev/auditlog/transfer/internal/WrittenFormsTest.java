package dev.auditlog.transfer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.transfer.internal.export.IpAddress;
import dev.auditlog.transfer.internal.export.OcsfActivity;
import dev.auditlog.transfer.internal.text.FormulaGuard;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenFormsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+1",
        "-1",
        "@SUM(A1)",
        "\tx",
        "\rx",
        "\n=1",
        "  =1",
        "\u00A0=1",
        "＝1",
        "＋1",
        "－1",
        "＠a",
        "'=1",
        "''-1"
      })
  void whatASpreadsheetWouldRunIsGuarded(String text) {
    assertThat(FormulaGuard.add(text)).isEqualTo("'" + text);
  }

  @Test
  void guardingIsUndoneExactlyForEveryShortText() {
    String alphabet = "'= \ta＋";
    List<String> texts = List.of("");
    for (int length = 1; length <= 5; length++) {
      texts =
          texts.stream()
              .flatMap(start -> alphabet.chars().mapToObj(c -> start + (char) c))
              .toList();
      assertThat(texts).allMatch(text -> FormulaGuard.remove(FormulaGuard.add(text)).equals(text));
    }
    assertThat(FormulaGuard.add("'tis a-b")).isEqualTo("'tis a-b");
  }

  @ParameterizedTest
  @CsvSource({
    "booking.created, CREATE",
    "createView, CREATE",
    "order.create.failed, CREATE",
    "list, READ",
    "s3:GetObject, READ",
    "booking.updated, UPDATE",
    "DELETE_ROLE, DELETE",
    "view_deleted, DELETE",
    "list.shared, OTHER",
    "user.login, OTHER",
    "..., OTHER",
    "予約, OTHER"
  })
  void theVerbOfAnActionGivesItsOcsfActivity(String action, OcsfActivity activity) {
    assertThat(OcsfActivity.of(action)).isEqualTo(activity);
  }

  @Test
  void addressesAreToldFromOtherText() {
    assertThat(IpAddress.in("203.0.113.7:51234")).contains(new IpAddress("203.0.113.7", 51234));
    assertThat(IpAddress.in("[2001:db8::7]:443")).contains(new IpAddress("2001:db8::7", 443));
    assertThat(IpAddress.in("::ffff:1.2.3.4")).contains(new IpAddress("::ffff:1.2.3.4", null));
    assertThat(
            List.of(
                "AWS Internal",
                "1.2.3.4, 5.6.7.8",
                "256.1.1.1",
                "1.2.3.4:99999",
                "1::2::3",
                ":::",
                "1:2:3"))
        .allMatch(text -> IpAddress.in(text).isEmpty());
  }
}
