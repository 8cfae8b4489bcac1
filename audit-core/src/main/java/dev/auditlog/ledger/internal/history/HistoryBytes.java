package dev.auditlog.ledger.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.KeyOwner;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A {@link History} as bytes, equal for equal histories. A version that folds records into anything
 * more must give the summary that holds these bytes a new format number.
 */
public final class HistoryBytes {
  private HistoryBytes() {}

  public static byte[] write(History history) {
    Writer out = new Writer();
    out.number(history.size());
    out.bytes(history.hash());
    out.all(
        history.holds().values(),
        hold -> {
          out.text(hold.name());
          out.time(hold.placedAt());
          out.text(JsonTree.write(ConditionJson.write(hold.filter())));
        });
    Purges purges = history.purges();
    out.positions(purges.positions());
    out.time(purges.receipts().writtenBy());
    out.time(purges.receipts().entriesBy());
    out.ids(purges.receipts().later());
    out.texts(purges.policies());
    out.ids(purges.damagedRows());
    out.positions(history.own());
    out.all(
        new TreeMap<>(history.erasures().destroyedKeys()).entrySet(),
        key -> {
          out.id(key.getKey());
          out.owner(key.getValue());
        });
    // Each record forgets one owner, so no two have the same number.
    out.all(
        history.erasures().forgotten().entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .toList(),
        owner -> {
          out.owner(owner.getKey());
          out.number(owner.getValue());
        });
    out.all(history.signingKeys(), out::text);
    write(history.recovery(), out);
    return out.stream.toByteArray();
  }

  /** Throws some unchecked exception if the bytes are not such a history. */
  public static History read(byte[] bytes) {
    Reader in = new Reader(ByteBuffer.wrap(bytes));
    long size = in.number();
    byte[] hash = in.bytes();
    Map<String, History.Held> holds = new LinkedHashMap<>();
    in.all(
            () ->
                new History.Held(
                    in.text(),
                    in.time(),
                    ConditionJson.read(requireNonNull(JsonTree.parse(in.text())))))
        .forEach(hold -> holds.put(hold.name(), hold));
    return new History(
        size,
        hash,
        Collections.unmodifiableMap(holds),
        new Purges(
            in.positions(),
            new PurgedReceipts(in.time(), in.time(), in.set(in::id)),
            in.set(in::text),
            in.set(in::id)),
        in.positions(),
        new Erasures(in.map(in::id, in::owner), in.map(in::owner, in::number)),
        in.all(in::text),
        new Recovery(
            new Damage(
                in.positions(), in.set(in::text), in.set(in::id), in.set(in::id), in.set(in::text)),
            in.number(),
            in.set(in::number),
            in.all(() -> new Recovery.Restart(in.number(), in.time(), in.number() == 1)).stream()
                .findAny()
                .orElse(null),
            in.time()),
        true);
  }

  private static void write(Recovery recovery, Writer out) {
    Damage damage = recovery.damage();
    out.positions(damage.missing());
    out.texts(damage.marks());
    out.ids(damage.entries());
    out.ids(damage.keys());
    out.texts(damage.checkpoints());
    out.number(recovery.abandonedBelow());
    out.all(new TreeSet<>(recovery.lostRecords()), out::number);
    out.all(
        Stream.ofNullable(recovery.restart()).toList(),
        restart -> {
          out.number(restart.origin());
          out.time(restart.at());
          out.number(restart.finished() ? 1 : 0);
        });
    out.time(recovery.purgePausedUntil());
  }

  private static final class Writer {
    final ByteArrayOutputStream stream = new ByteArrayOutputStream();

    void number(long value) {
      stream.writeBytes(ByteBuffer.allocate(8).putLong(value).array());
    }

    void bytes(byte[] value) {
      stream.writeBytes(Bytes.sized(value));
    }

    void text(String value) {
      bytes(value.getBytes(UTF_8));
    }

    void id(UUID value) {
      stream.writeBytes(Bytes.of(value));
    }

    void time(Instant value) {
      number(value.getEpochSecond());
      number(value.getNano());
    }

    void owner(KeyOwner value) {
      text(value.tenant());
      text(value.person());
    }

    void ids(Set<UUID> values) {
      all(new TreeSet<>(values), this::id);
    }

    void texts(Set<String> values) {
      all(new TreeSet<>(values), this::text);
    }

    void positions(Positions value) {
      all(
          value.toBlocks().entrySet(),
          block -> {
            number(block.getKey());
            bytes(block.getValue());
          });
    }

    <T> void all(Collection<T> values, Consumer<T> each) {
      number(values.size());
      values.forEach(each);
    }
  }

  private record Reader(ByteBuffer in) {
    long number() {
      return in.getLong();
    }

    byte[] bytes() {
      return Bytes.getSized(in);
    }

    String text() {
      return new String(bytes(), UTF_8);
    }

    UUID id() {
      return Bytes.getId(in);
    }

    Instant time() {
      return Instant.ofEpochSecond(number(), number());
    }

    KeyOwner owner() {
      return new KeyOwner(text(), text());
    }

    Positions positions() {
      return Positions.ofBlocks(map(this::number, this::bytes));
    }

    <T> List<T> all(Supplier<T> each) {
      return Stream.generate(each).limit(number()).toList();
    }

    <T> Set<T> set(Supplier<T> each) {
      return Set.copyOf(all(each));
    }

    <K, V> Map<K, V> map(Supplier<K> key, Supplier<V> value) {
      Map<K, V> map = new HashMap<>();
      for (long left = number(); left > 0; left--) {
        map.put(key.get(), value.get());
      }
      return Collections.unmodifiableMap(map);
    }
  }
}
