package dev.auditlog.examples.app.web;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.springframework.boot.jackson.JacksonComponent;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;

/** Entries keep microseconds, and all five APIs show milliseconds. */
@JacksonComponent
class JsonTimes extends ValueSerializer<Instant> {
  private static final DateTimeFormatter MILLISECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Override
  public void serialize(Instant time, JsonGenerator json, SerializationContext context) {
    json.writeString(MILLISECONDS.format(time));
  }
}
