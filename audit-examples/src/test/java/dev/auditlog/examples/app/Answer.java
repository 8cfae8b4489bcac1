package dev.auditlog.examples.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A response, and the checks that most tests make of one. */
record Answer(HttpResponse<String> response) {
  static final JsonMapper JSON = JsonMapper.shared();

  static JsonNode parse(String template, Object... values) {
    return JSON.readTree(template.formatted(values));
  }

  /** One field of each object in an array, as text. */
  static List<String> each(JsonNode array, String field) {
    assertThat(array.isArray()).as("%s is an array", array).isTrue();
    return array
        .valueStream()
        .map(item -> item.get(field).isNull() ? null : item.get(field).asString())
        .toList();
  }

  String body() {
    return response.body();
  }

  String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  String cookie() {
    return header("Set-Cookie").split(";")[0];
  }

  Answer is(int status) {
    assertThat(response.statusCode()).as("%s gave %s", response.uri(), body()).isEqualTo(status);
    return this;
  }

  JsonNode json() {
    assertThat(header("Content-Type")).startsWith("application/json");
    return JSON.readTree(body());
  }

  JsonNode ok() {
    return is(200).json();
  }
}
