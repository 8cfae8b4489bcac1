package dev.auditlog.internal.capture.diff;

import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.tree.Marker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Pointer that is spelled out only if its change is stored: a long key above many changes
 * would otherwise be copied for each.
 */
record LazyPointer(@Nullable LazyPointer parent, String name) {
  static final LazyPointer ROOT = new LazyPointer(null, "");

  private static final int MAX_LENGTH = 4096;

  LazyPointer child(String name) {
    return new LazyPointer(this, name);
  }

  LazyPointer child(int index) {
    return child(Integer.toString(index));
  }

  /**
   * Reads a pointer, and keeps only the steps that {@link #spell} needs.
   *
   * @param eachStep is told the name of every step, and gives the name to keep
   */
  static LazyPointer parse(String text, UnaryOperator<String> eachStep) {
    LazyPointer pointer = ROOT;
    long length = 0;
    for (int start = 1; start <= text.length(); ) {
      int slash = text.indexOf('/', start);
      int end = slash < 0 ? text.length() : slash;
      String name =
          eachStep.apply(text.substring(start, end).replace("~1", "/").replace("~0", "~"));
      pointer = length <= MAX_LENGTH ? pointer.child(name) : pointer;
      length += 1 + name.length();
      start = end + 1;
    }
    return pointer;
  }

  /** The text, or a {@link Marker} with its start if it is overlong. */
  Object spell() {
    // Most changes are to a top-level property with a plain name.
    if (parent != null
        && parent.parent == null
        && name.length() < MAX_LENGTH
        && name.indexOf('~') < 0
        && name.indexOf('/') < 0) {
      return "/" + name;
    }
    Deque<String> names = new ArrayDeque<>(4);
    for (LazyPointer step = this; step.parent != null; step = step.parent) {
      names.push(step.name);
    }
    StringBuilder text = new StringBuilder(32);
    for (String name : names) {
      String start = name.length() > MAX_LENGTH ? name.substring(0, MAX_LENGTH) : name;
      text.append('/').append(start.replace("~", "~0").replace("/", "~1"));
      if (text.length() > MAX_LENGTH) {
        int end = MAX_LENGTH - Marker.TRUNCATED.text().length();
        return new Marker(
            BoundedJson.cutAt(text.toString(), text.charAt(end - 1) == '~' ? end - 1 : end), false);
      }
    }
    return text.toString();
  }
}
