package dev.auditlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;

/** How a command ended, and what it printed. */
record Result(int status, String out, String err) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The output of a command that must have succeeded. */
  String ok() {
    return exited(0);
  }

  String exited(int expected) {
    assertThat(status).as("the status of %s", this).isEqualTo(expected);
    return out;
  }

  JsonNode json() {
    return parse(ok());
  }

  List<JsonNode> jsonLines() {
    return ok().lines().map(Result::parse).toList();
  }

  /** The one line of a command that must have ended with status 2, and printed nothing else. */
  String refusal() {
    assertThat(exited(2)).isEmpty();
    assertThat(err.lines())
        .singleElement()
        .asString()
        .startsWith("Error: ")
        .doesNotContain("Exception");
    return err;
  }

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError("No JSON: " + text, e);
    }
  }
}
