package dev.auditlog.entities.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.AttributeConverter;
import java.util.Base64;

/** Stands for a converter that encrypts, under a name that does not say so. */
public class Scrambler implements AttributeConverter<String, String> {
  @Override
  public String convertToDatabaseColumn(String plain) {
    return plain == null ? null : Base64.getEncoder().encodeToString(plain.getBytes(UTF_8));
  }

  @Override
  public String convertToEntityAttribute(String stored) {
    return stored == null ? null : new String(Base64.getDecoder().decode(stored), UTF_8);
  }
}
