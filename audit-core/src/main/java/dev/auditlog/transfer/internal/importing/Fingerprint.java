package dev.auditlog.transfer.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.ValuePath;
import dev.auditlog.transfer.internal.text.FieldText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * A hash of what an entry says, whatever the form, column order and headings of its file. Ids are
 * made from it, so it must never change. It is taken after masking, so no id can betray a secret.
 */
public final class Fingerprint {
  // Listed, so that a field that is added one day changes no id.
  private static final Set<Field> TEXTS = EnumSet.range(Field.OCCURRED_AT, Field.DURATION_MICROS);

  private Fingerprint() {}

  public static UUID of(Entry entry) {
    MessageDigest digest = Sha256.digest();
    for (Field field : TEXTS) {
      String text = FieldText.of(field, entry);
      digest.update(
          text != null && field == Field.DETAILS ? json(text) : text(text == null ? "" : text));
    }
    for (Field field : FieldText.LATER) {
      String text = FieldText.of(field, entry);
      if (text != null) {
        digest.update(text(field.column() + "=" + text));
      }
    }
    return Bytes.getId(ByteBuffer.wrap(digest.digest()));
  }

  /** A hash of every character, for telling two records with one id apart. */
  static long exact(Entry entry) {
    return ByteBuffer.wrap(Sha256.of(entry.toJson().getBytes(UTF_8))).getLong();
  }

  private static byte[] json(String json) {
    try (JsonParser parser = JsonTree.FACTORY.createParser(json)) {
      parser.nextToken();
      return value(parser);
    } catch (IOException e) {
      throw new IllegalStateException("Admitted details are JSON.");
    }
  }

  private static byte[] value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (!token.isStructStart()) {
      return text((token == JsonToken.VALUE_STRING ? "\"" : "=") + parser.getText());
    }
    MessageDigest digest = Sha256.digest();
    digest.update(text(parser.getText()));
    List<byte[]> members = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      if (token == JsonToken.START_ARRAY) {
        digest.update(value(parser));
      } else {
        byte[] name = text(ValuePath.fold(parser.currentName()));
        parser.nextToken();
        members.add(Sha256.of(name, value(parser)));
      }
    }
    members.sort(Arrays::compareUnsigned);
    members.forEach(digest::update);
    return digest.digest();
  }

  private static byte[] text(String text) {
    return Sha256.of(Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8));
  }
}
