package dev.auditlog.internal.capture.tree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An object or array in a snapshot. Its values are nodes, markers, concealed values, strings,
 * booleans, nulls, and numbers whose {@code toString()} is JSON. Arrays, since most nodes are small
 * and short-lived.
 */
public final class Node {
  private static final int LONGEST_SCAN = 12;
  private static final String[] NO_NAMES = {};

  private final boolean object;
  private String[] names;
  private @Nullable Object[] values = new Object[6];
  private int size;
  private @Nullable Map<String, Integer> index;
  private @Nullable Map<String, Concealed> originals;

  /** Whether the original has, or may have, more than is here. */
  public boolean partial;

  /** Whether the original is a set, whose order means nothing. */
  public boolean unordered;

  /** The class of the original, if it was written as a bean. */
  public @Nullable Class<?> type;

  /** The hash of the content before masking, or 0 if nobody has asked yet. */
  public long hash;

  public Node(boolean object) {
    this.object = object;
    this.names = object ? new String[values.length] : NO_NAMES;
  }

  public boolean isObject() {
    return object;
  }

  public int size() {
    return size;
  }

  public String name(int i) {
    return names[i];
  }

  public @Nullable Object value(int i) {
    return values[i];
  }

  public void set(int i, @Nullable Object value) {
    values[i] = value;
  }

  /** Notes what a member was before the host's own serializer wrote it, perhaps as stars. */
  public void setOriginal(String name, Concealed original) {
    originals = originals == null ? new HashMap<>() : originals;
    originals.put(name, original);
  }

  public @Nullable Concealed original(String name) {
    return originals == null ? null : originals.get(name);
  }

  public int indexOf(String name) {
    if (index != null) {
      return index.getOrDefault(name, -1);
    }
    int hash = name.hashCode();
    for (int i = 0; i < size; i++) {
      if (names[i].hashCode() == hash && names[i].equals(name)) {
        return i;
      }
    }
    return -1;
  }

  /** The same, trying first where the member stands in a node of the same shape. */
  public int indexOf(String name, int guess) {
    return guess < size && names[guess].equals(name) ? guess : indexOf(name);
  }

  /** Sets a member, in the place of any with the same name. */
  public void put(String key, @Nullable Object value) {
    String name = readable(key);
    int at = indexOf(name);
    if (at < 0) {
      append(name, value);
    } else {
      values[at] = value;
    }
  }

  /** Adds a member, numbered if its name is taken: the keys {@code 1} and {@code "1"} both stay. */
  public void putBeside(String key, @Nullable Object value) {
    String name = readable(key);
    String free = name;
    for (int number = size + 1; indexOf(free) >= 0; number += size) {
      free = name + " (" + number + ")";
    }
    append(free, value);
  }

  public void add(@Nullable Object value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  /** Gives each member another name, numbered if that is taken. */
  public void rename(UnaryOperator<String> newName) {
    int count = size;
    size = 0;
    index = null;
    for (int i = 0; i < count; i++) {
      putBeside(newName.apply(names[i]), values[i]);
    }
  }

  public void sort(Comparator<@Nullable Object> order) {
    Arrays.sort(values, 0, size, order);
  }

  // Jackson reads an escaped lone surrogate in a value, but refuses one in a name.
  private static String readable(String key) {
    for (int i = 0; i < key.length(); i++) {
      if (Character.isSurrogate(key.charAt(i))) {
        int[] points =
            key.codePoints()
                .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
                .toArray();
        return new String(points, 0, points.length);
      }
    }
    return key;
  }

  private void append(String name, @Nullable Object value) {
    if (size == names.length) {
      names = Arrays.copyOf(names, 2 * size);
    }
    names[size] = name;
    add(value);
    if (size > LONGEST_SCAN) {
      if (index == null) {
        index = new HashMap<>();
      }
      for (int i = index.size(); i < size; i++) {
        index.put(names[i], i);
      }
    }
  }
}
