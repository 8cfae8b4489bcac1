package dev.auditlog.internal.capture;

import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.snapshot.JsonSnapshot;
import dev.auditlog.internal.capture.snapshot.Snapshot;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.privacy.Redaction;
import org.jspecify.annotations.Nullable;

/** An entry's details while they are collected. Each value is copied at once. Not thread-safe. */
public final class Details {
  private static final int DEPTH = Limits.JSON_DEPTH;

  private final Masking masking;
  private @Nullable Object root;
  private boolean joined;

  Details(Masking masking) {
    this.masking = masking;
  }

  /** Sets one member. A secret is not even read. */
  public void put(String key, @Nullable Object value) {
    put(key, value, false);
  }

  /** The same, with the entities inside an entity as references. */
  public void putShallow(String key, @Nullable Object value) {
    put(key, value, true);
  }

  private void put(String key, @Nullable Object value, boolean shallow) {
    Object masked =
        masking.of(key).masks(value)
            ? Redaction.MASK
            : masking.apply(
                shallow
                    ? Snapshot.shallow(value, DEPTH, masking)
                    : Snapshot.of(value, DEPTH, masking));
    members().put(masking.name(key), masked);
  }

  /** Adds the members of an object, or any other value under the key "value". */
  public void merge(@Nullable Object value) {
    mergeTree(masking.apply(Snapshot.of(value, DEPTH, masking)));
  }

  /** The same for JSON text, which is refused under the argument's name if it is malformed. */
  public void mergeJson(String json, String argument) {
    mergeTree(masking.apply(JsonSnapshot.parse(json, argument)));
  }

  /** A copy with one more member, which takes the place of none. */
  public Details with(String key, String text) {
    Details copy = new Details(masking);
    copy.root = root instanceof Node node && node.isObject() ? new Node(true) : null;
    copy.mergeTree(root);
    copy.members().putBeside(key, masking.apply(text, masking.of(key)));
    return copy;
  }

  /** The details so far, as they are stored. */
  public StoredJson capture() {
    if (joined && root instanceof Node members) {
      masking.maskPair(members);
    }
    return root == null ? StoredJson.NONE : BoundedJson.of(root);
  }

  private void mergeTree(@Nullable Object tree) {

    if (root == null) {
      root = tree;
    } else if (tree instanceof Node added && added.isObject()) {
      Node members = members();
      for (int i = 0; i < added.size(); i++) {
        members.put(added.name(i), added.value(i));
      }
      members.partial |= added.partial;
    } else if (tree != null) {
      putValue(members(), tree);
    }
  }

  private Node members() {
    joined = true;
    if (root instanceof Node node && node.isObject()) {
      return node;
    }
    Node members = new Node(true);
    if (root != null) {
      putValue(members, root);
    }
    root = members;
    return members;
  }

  private void putValue(Node members, Object tree) {
    members.put("value", masking.of("value").masks(tree) ? Redaction.MASK : tree);
  }
}
