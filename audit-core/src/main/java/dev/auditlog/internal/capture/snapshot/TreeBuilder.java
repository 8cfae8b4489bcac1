package dev.auditlog.internal.capture.snapshot;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonMappingException;
import dev.auditlog.entry.internal.SpelledNumber;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import java.lang.reflect.InvocationTargetException;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a snapshot value by value, and says when to stop.
 *
 * <p>A snapshot may be far larger than what is stored, because a diff needs uncut values, but it
 * must end. It has an allowance, in rough bytes of memory. When that is spent, the innermost open
 * node that took most of it is declared full, and what comes after that node gets a new allowance
 * of half the size. So an endless list costs its own tail, its siblings stay, and the total is
 * under twice the first allowance.
 */
final class TreeBuilder {
  // Enough for any JSON within the stored limit, however dense.
  private static final long FIRST_ALLOWANCE = 32L * Limits.JSON_BYTES;
  private static final int VALUE_COST = 24;
  private static final int NODE_COST = 48;
  private static final int NAME_COST = 48;
  private static final int NONE = Integer.MAX_VALUE;

  private final int maxDepth;
  private final Predicate<Object> isAround;
  private @Nullable Frame top;
  private int depth;
  private @Nullable Object root;
  private boolean hasRoot;
  private @Nullable String name;
  private boolean replace;
  private long allowance;
  private long spent;
  private long spentBeforeAllowance;
  private int fullFromDepth = NONE;

  private record Frame(
      Node node,
      @Nullable Object source,
      long spentBefore,
      long allowanceBefore,
      @Nullable Frame outer) {}

  TreeBuilder(int maxDepth) {
    this(maxDepth, FIRST_ALLOWANCE, source -> false);
  }

  /** For a value that is read apart from the objects around it, which still count as cycles. */
  TreeBuilder(int maxDepth, long allowance, Predicate<Object> isAround) {
    this.maxDepth = maxDepth;
    this.allowance = allowance;
    this.isAround = isAround;
  }

  /** Knows the objects that are open now. */
  Predicate<Object> around() {
    Frame innermost = top;
    return source -> isOpen(innermost, source);
  }

  /** The original of the innermost open node. */
  @Nullable Object source() {
    return requireNonNull(top).source;
  }

  /** The innermost open node. */
  Node node() {
    return requireNonNull(top).node;
  }

  /** Counts what was read apart against this allowance. */
  void charge(TreeBuilder apart) {
    spent += apart.spent;
  }

  @Nullable Object root() {
    return root;
  }

  int depth() {
    return depth;
  }

  /** Asked before each further value of a node. If it has no room, the node is marked partial. */
  boolean hasRoom() {
    if (depth < fullFromDepth) {
      return true;
    }
    markPartial();
    return false;
  }

  void markPartial() {
    requireNonNull(top).node.partial = true;
  }

  /** Names the next value. It replaces a member of that name, or stands beside it. */
  void name(String name, boolean replace) {
    this.name = name;
    this.replace = replace;
    spent += NAME_COST + textCost(name);
  }

  void add(@Nullable Object value) {
    place(value);
    spent += VALUE_COST;
    if (value instanceof String || value instanceof SpelledNumber) {
      spent += textCost(value.toString());
    }
    checkAllowance();
  }

  /** Starts a node and returns true, or leaves a marker and returns false. */
  boolean open(boolean object, @Nullable Object source) {
    if (depth == maxDepth || (source != null && isOpen(top, source))) {
      add(depth == maxDepth ? Marker.TOO_DEEP : Marker.CYCLE);
      return false;
    }
    Node node = new Node(object);
    node.unordered = source instanceof Set;
    place(node);
    spent += VALUE_COST + NODE_COST;
    top = new Frame(node, source, spent, allowance, top);
    depth++;
    checkAllowance();
    return true;
  }

  void close() {
    top = requireNonNull(top).outer;
    name = null;
    if (--depth < fullFromDepth) {
      fullFromDepth = NONE;
    }
  }

  /** A number that changes when a value is placed at the present depth. */
  int placed() {
    return top == null ? (hasRoot ? 1 : 0) : top.node.size();
  }

  /**
   * Carries on after a value broke off. What was read of it stays; if nothing was, a marker does.
   *
   * @param depthBefore the depth at which the value began
   * @param placedBefore what {@link #placed()} said then
   * @param fallbackName the value's name, in case it broke off before giving one
   */
  void recover(int depthBefore, int placedBefore, String fallbackName, Throwable failure) {
    Throwable cause = failure;
    while ((cause instanceof InvocationTargetException || cause instanceof JsonMappingException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError fatal) {
      throw fatal;
    }
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    while (depth > depthBefore) {
      if (placed() == 0 && !(cause instanceof TreeGenerator.Stop)) {
        // An empty node would pass for an empty value, as with a lazy list that failed to load.
        Frame broken = requireNonNull(top);
        if (replaceLast(broken, Marker.unreadable(cause.getClass()))) {
          close();
          continue;
        }
      }
      markPartial();
      close();
    }
    if (placed() == placedBefore) {
      if (name == null) {
        name(fallbackName, false);
      }
      add(
          cause instanceof TreeGenerator.Stop
              ? Marker.TRUNCATED
              : Marker.unreadable(cause.getClass()));
    }
  }

  private boolean replaceLast(Frame frame, Marker marker) {
    if (frame.outer == null) {
      root = marker;
      return true;
    }
    Node parent = frame.outer.node;
    boolean last = frame.node.equals(parent.value(parent.size() - 1));
    if (last) {
      parent.set(parent.size() - 1, marker);
    }
    return last;
  }

  private void place(@Nullable Object value) {
    if (top == null) {
      root = value;
      hasRoot = true;
    } else if (!top.node.isObject()) {
      top.node.add(value);
    } else if (replace) {
      top.node.put(requireNonNull(name), value);
    } else {
      top.node.putBeside(requireNonNull(name), value);
    }
    name = null;
  }

  @SuppressWarnings("ReferenceEquality") // equals() on a cyclic value need not end.
  private boolean isOpen(@Nullable Frame innermost, Object source) {
    for (Frame frame = innermost; frame != null; frame = frame.outer) {
      if (frame.source == source) {
        return true;
      }
    }
    return isAround.test(source);
  }

  // Text is shared with the caller and not copied, so a few huge strings do not fill a node.
  private long textCost(String text) {
    return Math.min(text.length(), allowance / 16);
  }

  private void checkAllowance() {
    if (spent - spentBeforeAllowance <= allowance || top == null) {
      return;
    }
    int culprit = depth;
    for (Frame frame = top;
        frame.outer != null && spent - frame.spentBefore <= allowance / 2;
        frame = frame.outer) {
      culprit--;
    }
    // A value that overflows again and again, as a dense graph does, must not use up every
    // allowance: the fourth time, the whole top-level member is full.
    for (Frame frame = top; frame.outer != null; frame = frame.outer) {
      if (frame.outer.outer == null && frame.allowanceBefore >= 8 * allowance) {
        culprit = Math.min(culprit, 2);
      }
    }
    allowance /= 2;
    fullFromDepth = Math.min(fullFromDepth, allowance == 0 ? 1 : culprit);
    spentBeforeAllowance = spent;
  }

  /** Whether one of the open values passes a test. */
  boolean isInside(Predicate<Object> test) {
    for (Frame frame = top; frame != null; frame = frame.outer) {
      if (frame.source != null && test.test(frame.source)) {
        return true;
      }
    }
    return false;
  }
}
