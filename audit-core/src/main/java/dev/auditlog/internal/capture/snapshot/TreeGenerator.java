package dev.auditlog.internal.capture.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.base.GeneratorBase;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.tree.Concealed;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes what Jackson writes into a snapshot, and breaks Jackson off where the snapshot ends. */
final class TreeGenerator extends GeneratorBase {
  private final Snapshot snapshot;
  private final TreeBuilder tree;
  private final int outside;

  // Inside an object that got a marker instead. Skipping its properties, where throwing would be
  // simpler, keeps the rest of the list that the object is in.
  private boolean skipping;

  /** Unwinds Jackson to the nearest property. */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stop() {
      super(null, null, false, false);
    }
  }

  TreeGenerator(Snapshot snapshot, TreeBuilder tree) {
    super(0, BeanSerialization.MAPPER, (IOContext) null);
    this.snapshot = snapshot;
    this.tree = tree;
    this.outside = tree.depth();
  }

  /** Writes one property of a bean or map, so that its failure costs no other. */
  void writeProperty(Object owner, SerializerProvider provider, PropertyWriter property) {
    if (skipping) {
      if (owner instanceof Map) {
        throw new Stop();
      }
      return;
    }
    requireRoom();
    int depth = tree.depth();
    int placed = tree.placed();
    try {
      if (PropertyMarks.isSecret(property)) {
        snapshot.conceal(property.getName(), ((BeanPropertyWriter) property).get(owner));
        return;
      }
      property.serializeAsField(owner, this, provider);
      if (snapshot.seesHiddenState() && property instanceof BeanPropertyWriter writer) {
        if (writer.isUnwrapping()) {
          snapshot.addHiddenState(writer.get(owner), false);
        } else if (PropertyMarks.isRendered(writer)) {
          tree.node()
              .setOriginal(writer.getName(), new Concealed(writer.get(owner), tree.around()));
        }
      }
    } catch (Exception | Error e) {
      skipping = false;
      tree.recover(depth, placed, property.getName(), e);
    }
  }

  void writeKey(@Nullable Object key) {
    if (!skipping) {
      tree.name(snapshot.nameOf(key), false);
    }
  }

  void write(@Nullable Object value) {
    if (!skipping) {
      requireRoom();
      snapshot.read(value);
    }
  }

  private void requireRoom() {
    if (tree.depth() > outside && !tree.hasRoom()) {
      throw new Stop();
    }
  }

  private boolean open(boolean object, @Nullable Object source) {
    if (skipping) {
      throw new Stop();
    }
    requireRoom();
    return !(object
            && source != null
            && snapshot.isShallow()
            && EntityReferences.replace(source, snapshot, tree))
        && tree.open(object, source);
  }

  @Override
  public void writeStartObject() {
    writeStartObject(null);
  }

  @Override
  public void writeStartObject(@Nullable Object source) {
    skipping = !open(true, source);
    if (!skipping && source != null) {
      tree.node().type = source.getClass();
    }
  }

  @Override
  public void writeEndObject() {
    if (!skipping) {
      if (snapshot.seesHiddenState()) {
        snapshot.addHiddenState(tree.source(), tree.depth() > outside + 1);
      }
      tree.close();
    }
    skipping = false;
  }

  @Override
  public void writeStartArray() {
    writeStartArray(null);
  }

  @Override
  public void writeStartArray(@Nullable Object source, int size) {
    writeStartArray(source);
  }

  @Override
  public void writeStartArray(@Nullable Object source) {
    if (!open(false, source)) {
      throw new Stop();
    }
  }

  @Override
  public void writeEndArray() {
    tree.close();
  }

  @Override
  public void writeFieldName(String name) {
    if (!skipping) {
      tree.name(name, false);
    }
  }

  @Override
  public void writeString(@Nullable String text) {
    write(text);
  }

  @Override
  public void writeString(char[] text, int offset, int length) {
    write(new String(text, offset, length));
  }

  @Override
  public void writeUTF8String(byte[] text, int offset, int length) {
    write(new String(text, offset, length, UTF_8));
  }

  @Override
  public void writeRawUTF8String(byte[] text, int offset, int length) {
    writeUTF8String(text, offset, length);
  }

  @Override
  public void writeRaw(String json) throws IOException {
    if (!skipping) {
      requireRoom();
      snapshot.readJson(json);
    }
  }

  @Override
  public void writeRaw(String json, int offset, int length) throws IOException {
    writeRaw(json.substring(offset, offset + length));
  }

  @Override
  public void writeRaw(char[] json, int offset, int length) throws IOException {
    writeRaw(new String(json, offset, length));
  }

  @Override
  public void writeRaw(char json) throws IOException {
    writeRaw(String.valueOf(json));
  }

  @Override
  public void writeBinary(Base64Variant variant, byte[] bytes, int offset, int length) {
    write(length == bytes.length ? bytes : Arrays.copyOfRange(bytes, offset, offset + length));
  }

  @Override
  public int writeBinary(Base64Variant variant, InputStream bytes, int length) throws IOException {
    if (length < 0 || length > Limits.JSON_BYTES) {
      throw new Stop();
    }
    write(bytes.readNBytes(length));
    return length;
  }

  @Override
  public void writeNumber(int number) {
    write(number);
  }

  @Override
  public void writeNumber(long number) {
    write(number);
  }

  @Override
  public void writeNumber(float number) {
    write(number);
  }

  @Override
  public void writeNumber(double number) {
    write(number);
  }

  @Override
  public void writeNumber(BigInteger number) {
    write(number);
  }

  @Override
  public void writeNumber(BigDecimal number) {
    write(number);
  }

  @Override
  public void writeNumber(String number) {
    write(Scalars.number(number));
  }

  @Override
  public void writeBoolean(boolean value) {
    write(value);
  }

  @Override
  public void writeNull() {
    write(null);
  }

  @Override
  public void flush() {}

  @Override
  protected void _releaseBuffers() {}

  @Override
  protected void _verifyValueWrite(String action) {}
}
