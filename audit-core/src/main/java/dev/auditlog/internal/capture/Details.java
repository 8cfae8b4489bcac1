package dev.auditlog.internal.capture;

import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.snapshot.JsonSnapshot;
import dev.auditlog.internal.capture.snapshot.Snapshot;
import dev.auditlog.internal.capture.tree.Masking;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.privacy.Redaction;
import org.jspecify.annotations.Nullable;

/** An entry's details while they are collected. Each value is copied at once. Not thread-safe. */
public final class Details {
  private static final int DEPTH = Limits.JSON_DEPTH;

  private final Redaction redaction;
  private @Nullable Object root;

  Details(Redaction redaction) {
    this.redaction = redaction;
  }

  /** Sets one member. A secret is not even read. */
  public void put(String key, @Nullable Object value) {
    members()
        .put(
            key,
            redaction.masks(key)
                ? Redaction.MASK
                : Masking.apply(Snapshot.of(value, DEPTH), redaction));
  }

  /** Adds the members of an object, or any other value under the key "value". */
  public void merge(@Nullable Object value) {
    mergeTree(Snapshot.of(value, DEPTH));
  }

  /** The same for JSON text, which is refused under the argument's name if it is malformed. */
  public void mergeJson(String json, String argument) {
    mergeTree(JsonSnapshot.parse(json, argument));
  }

  /** A copy with one more member, which takes the place of none. */
  public Details with(String key, String text) {
    Details copy = new Details(redaction);
    copy.root = root instanceof Node node && node.isObject() ? new Node(true) : null;
    copy.mergeTree(root);
    copy.members().putBeside(key, redaction.masks(key) ? Redaction.MASK : text);
    return copy;
  }

  /** The details so far, as they are stored. */
  public StoredJson capture() {
    return root == null ? StoredJson.NONE : BoundedJson.of(root);
  }

  private void mergeTree(@Nullable Object tree) {
    Masking.apply(tree, redaction);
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
    members.put("value", redaction.masks("value") ? Redaction.MASK : tree);
  }
}
