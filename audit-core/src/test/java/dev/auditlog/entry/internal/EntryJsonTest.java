package dev.auditlog.entry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryJsonTest {
  private static final String VALID =
      """
      {"id":"019c7b75-58bb-71c8-8000-000000000001","occurredAt":"2026-02-20T14:30:00.000000Z",\
      "action":"a","resource":{"name":"n"},"outcome":"ERROR","details":[1.10,1E5],\
      "durationMicros":5,"truncated":["userAgent"],"erased":["ip"]}""";

  @Test
  void writesWhatItRead() {
    assertThat(EntryJson.parse(VALID).toJson()).isEqualTo(VALID);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      id             | "1-1-1-1-1"
      occurredAt     | "hunter2"
      action         | null
      tenant         | 7
      actor          | {"hunter2":1}
      outcome        | "hunter2"
      changes        | ["hunter2"]
      durationMicros | 1e999999999
      erased         | [1]
      """)
  void refusesAFieldByNameWithoutItsValue(String field, String value) {
    String json = VALID.substring(0, VALID.length() - 1) + ",\"" + field + "\":" + value + "}";
    assertThatThrownBy(() -> EntryJson.parse(json))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageStartingWith(field + " must")
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
