package dev.auditlog.internal.capture.diff;

import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.snapshot.BeanShape;
import dev.auditlog.internal.capture.snapshot.Scalars;
import dev.auditlog.internal.capture.snapshot.SetOrder;
import dev.auditlog.internal.capture.snapshot.Snapshot;
import dev.auditlog.internal.capture.tree.Concealed;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells whether two parts of snapshots are the same, within one comparison. Not thread-safe. */
final class Equality {
  // Concealed values are read only here, outside the allowance of the snapshots.
  private static final int MOST_CONCEALED_VALUES = 1_000_000;

  private final Masking masking;
  private final boolean typesCount;
  private final Runnable inDoubt;
  private @Nullable IdentityHashMap<Object, Verdict> verdicts;
  private boolean insideConcealed;
  private long concealedValues;

  private record Verdict(@Nullable Object other, boolean same) {}

  /** The last argument is run when a difference may have gone unseen. */
  Equality(Masking masking, boolean typesCount, Runnable inDoubt) {
    this.masking = masking;
    this.typesCount = typesCount;
    this.inDoubt = inDoubt;
  }

  boolean same(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Concealed || b instanceof Concealed) {
      return sameConcealed(a, b);
    } else if (insideConcealed && (Marker.NOT_LOADED.equals(a) || Marker.NOT_LOADED.equals(b))) {
      return true;
    } else if (a instanceof String text) {
      return text.equals(b);
    } else if (a instanceof Number x && b instanceof Number y) {
      return Scalars.sameNumber(x, y);
    } else if (a instanceof Node x && b instanceof Node y) {
      return sameNodes(x, y);
    } else if (a instanceof Marker marker && !marker.conclusive()) {
      inDoubt.run();
    }
    return Objects.equals(a, b);
  }

  /** The class of an object, if a change to it counts. */
  @Nullable Class<?> typeOf(@Nullable Object value) {
    return typesCount && value instanceof Node node ? BeanShape.of(node.type).type() : null;
  }

  boolean differInType(Node a, Node b) {
    if (Objects.equals(a.type, b.type) || a.type == null || b.type == null) {
      return false;
    }
    Class<?> one = typeOf(a);
    Class<?> other = typeOf(b);
    return insideConcealed || (one != null && other != null && !one.equals(other));
  }

  /** Whether a member differs in what its own serializer did not write. */
  boolean differInOriginal(Node a, Node b, String name) {
    Concealed one = a.original(name);
    Concealed other = b.original(name);
    return one != null && other != null && !sameConcealed(one, other);
  }

  private boolean sameNodes(Node a, Node b) {
    if (a.partial || b.partial) {
      inDoubt.run();
    }
    if (a.isObject() != b.isObject() || a.size() != b.size() || differInType(a, b)) {
      return false;
    }
    for (int i = 0; i < a.size(); i++) {
      int at = a.isObject() ? b.indexOf(a.name(i), i) : i;
      if (at < 0
          || !same(a.value(i), b.value(at))
          || (a.isObject() && differInOriginal(a, b, a.name(i)))) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // One object, read twice at one time, is the same.
  private boolean sameConcealed(@Nullable Object a, @Nullable Object b) {
    Object one = a instanceof Concealed x ? x.value() : a;
    Object other = b instanceof Concealed y ? y.value() : b;
    if (one == other || one == null || one instanceof String || one instanceof Boolean) {
      return one == other || same(one, read(b));
    }
    // Many items may hide a reference to one object.
    verdicts = verdicts == null ? new IdentityHashMap<>() : verdicts;
    Verdict verdict = verdicts.get(one);
    if (verdict == null || verdict.other != other) {
      if (concealedValues > MOST_CONCEALED_VALUES) {
        inDoubt.run();
        return true;
      }
      insideConcealed = true;
      verdict = new Verdict(other, same(read(a), read(b)));
      insideConcealed = false;
      verdicts.put(one, verdict);
    }
    return verdict.same;
  }

  private @Nullable Object read(@Nullable Object value) {
    if (!(value instanceof Concealed concealed)) {
      return value;
    }
    Object tree = Snapshot.ofConcealed(concealed, masking);
    SetOrder.normalize(tree);
    concealedValues += count(tree);
    return tree;
  }

  private static long count(@Nullable Object tree) {
    return tree instanceof Node node
        ? 1 + IntStream.range(0, node.size()).mapToLong(i -> count(node.value(i))).sum()
        : 1;
  }
}
