package dev.auditlog.cli.internal.command;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.UUID;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Values for which picocli's own conversion is too lenient, or names a Java class as the fault. */
public final class Converters {
  private Converters() {}

  /** A time zone. */
  public static final class Zone implements ITypeConverter<ZoneId> {
    @Override
    public ZoneId convert(String text) {
      try {
        return ZoneId.of(text);
      } catch (DateTimeException e) {
        throw new TypeConversionException(
            "A zone is a region such as Europe/Berlin, or an offset such as +02:00");
      }
    }
  }

  /** The id of an entry or a key. {@link UUID#fromString} would pad one that was cut short. */
  public static final class Id implements ITypeConverter<UUID> {
    @Override
    public UUID convert(String text) {
      if (!text.strip().matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
        throw new TypeConversionException(
            "An id has the form 019c7b75-22bb-71c8-8682-23e87a15d541");
      }
      return UUID.fromString(text.strip());
    }
  }
}
