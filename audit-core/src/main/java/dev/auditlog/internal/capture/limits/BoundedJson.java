package dev.auditlog.internal.capture.limits;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes snapshots as JSON within the limits. Where a tree is too large, its small values stay
 * whole and its large ones share what room is left equally, so no value pushes out another.
 */
public final class BoundedJson {
  /** The least room in which any value can be written, if only as a marker. */
  public static final int LEAST_ROOM = 64;

  // A few values with useful text are better than many that are cut down to a marker.
  private static final int USEFUL_ROOM = 4096;
  private static final String CUT = Marker.TRUNCATED.text();
  private static final String LAST_ITEM = '"' + CUT + '"';
  private static final String LAST_MEMBER = LAST_ITEM + ":true";

  private final StringBuilder out = new StringBuilder(256);
  private @Nullable IdentityHashMap<Node, Long> sizes;
  private boolean cut;

  public static StoredJson of(Object tree) {
    BoundedJson json = new BoundedJson();
    if (!json.whole(tree, 0) || !json.fits()) {
      json = new BoundedJson();
      json.within(tree, 0, Limits.JSON_BYTES);
    }
    return json.result(false);
  }

  public StringBuilder out() {
    return out;
  }

  public StoredJson result(boolean cutBefore) {
    return new StoredJson(out.toString(), cut || cutBefore);
  }

  /** Whether all that was written is within the limit. */
  public boolean fits() {
    if (out.length() <= Limits.JSON_BYTES / 3) {
      return true;
    }
    return out.chars().mapToLong(c -> utf8((char) c)).sum() <= Limits.JSON_BYTES;
  }

  /** Writes a value inside so many levels. Gives up and says so once it is clearly too large. */
  public boolean whole(@Nullable Object value, int level) {
    if (value instanceof String text) {
      if (text.length() > Limits.JSON_BYTES) {
        return false;
      }
      JsonTree.quote(text, out);
    } else if (value instanceof Integer || value instanceof Long) {
      out.append(((Number) value).longValue());
    } else if (value instanceof Node node) {
      return level < Limits.JSON_DEPTH ? wholeNode(node, level) : whole(Marker.TOO_DEEP, level);
    } else if (value instanceof Marker marker) {
      cut = true;
      JsonTree.quote(marker.text(), out);
    } else {
      out.append(value);
    }
    return out.length() <= Limits.JSON_BYTES;
  }

  private boolean wholeNode(Node node, int level) {
    int start = begin(node);
    for (int i = 0; i < node.size(); i++) {
      if (!(node.partial && isNamedLikeMarker(node, i))
          && !(name(node, i, start) && whole(node.value(i), level + 1))) {
        return false;
      }
    }
    end(node, start, node.partial);
    return true;
  }

  /** Writes as much of a value as takes at most {@code room} bytes. */
  public void within(@Nullable Object value, int level, long room) {
    if (size(value, level) <= room) {
      whole(value, level);
    } else if (value instanceof Node node) {
      nodeWithin(node, level, room - 3 - LAST_MEMBER.length());
    } else if (value instanceof String text) {
      int end = 0;
      long left = room - LAST_ITEM.length();
      while (end < text.length() && (left -= quoted(text, end)) >= 0) {
        end++;
      }
      whole(new Marker(cutAt(text, end), false), level);
    } else {
      whole(Marker.TRUNCATED, level);
    }
  }

  /** The text up to an index, never between the halves of a pair, and then the marker. */
  public static String cutAt(String text, int end) {
    boolean split = end > 0 && Character.isHighSurrogate(text.charAt(end - 1));
    return text.substring(0, split ? end - 1 : end) + CUT;
  }

  private void nodeWithin(Node node, int level, long room) {
    long least = Math.max(LEAST_ROOM, Math.min(USEFUL_ROOM, room / 8));
    long[] kept = new long[node.size()];
    long left = room;
    long forValues = room;
    boolean partial = node.partial;
    for (int i = 0; i < node.size(); i++) {
      long frame = frameSize(node, i);
      long size = size(node.value(i), level + 1);
      long need = frame + Math.min(size, least);
      if (need <= left && frame <= room / 2 && !isNamedLikeMarker(node, i)) {
        kept[i] = size;
        left -= need;
        forValues -= frame;
      } else {
        partial = true;
        if (!node.isObject()) {
          break; // A gap would give later items the wrong index.
        }
      }
    }
    long share = share(kept, forValues);
    int start = begin(node);
    for (int i = 0; i < node.size(); i++) {
      if (kept[i] > 0) {
        name(node, i, start);
        within(node.value(i), level + 1, share);
      }
    }
    end(node, start, partial);
  }

  /** The most room that each may have, if those that need less leave the rest to the others. */
  public static long share(long[] sizes, long room) {
    long low = 0;
    long high = room;
    while (low < high) {
      long middle = (low + high + 1) / 2;
      long total = 0;
      for (long size : sizes) {
        total += Math.min(size, middle);
      }
      if (total <= room) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** At least the bytes that a value takes whole; past the limit, any number past the limit. */
  public long size(@Nullable Object value, int level) {
    if (value instanceof String text) {
      long size = 2;
      for (int i = 0; i < text.length() && size <= Limits.JSON_BYTES; i++) {
        size += quoted(text, i);
      }
      return size;
    } else if (value instanceof Marker marker) {
      return size(marker.text(), level);
    } else if (value instanceof Node node) {
      return level < Limits.JSON_DEPTH ? nodeSize(node, level) : size(Marker.TOO_DEEP, level);
    }
    return String.valueOf(value).length();
  }

  private long nodeSize(Node node, int level) {
    if (sizes == null) {
      sizes = new IdentityHashMap<>();
    }
    Long known = sizes.get(node);
    if (known != null) {
      return known;
    }
    long size = 2L + (node.partial ? LAST_MEMBER.length() : 0);
    for (int i = 0; i < node.size() && size <= Limits.JSON_BYTES; i++) {
      size += frameSize(node, i) + size(node.value(i), level + 1);
    }
    sizes.put(node, size);
    return size;
  }

  private long frameSize(Node node, int i) {
    return node.isObject() ? 2 + size(node.name(i), 0) : 1;
  }

  private static boolean isNamedLikeMarker(Node node, int i) {
    return node.isObject() && node.name(i).equals(CUT);
  }

  private int begin(Node node) {
    return out.append(node.isObject() ? '{' : '[').length();
  }

  private boolean name(Node node, int i, int start) {
    if (out.length() > start) {
      out.append(',');
    }
    if (!node.isObject()) {
      return true;
    }
    boolean written = whole(node.name(i), 0);
    out.append(':');
    return written;
  }

  private void end(Node node, int start, boolean partial) {
    if (partial) {
      cut = true;
      out.append(out.length() > start ? "," : "").append(node.isObject() ? LAST_MEMBER : LAST_ITEM);
    }
    out.append(node.isObject() ? '}' : ']');
  }

  private static int quoted(String text, int i) {
    char c = text.charAt(i);
    if (c == '"' || c == '\\' || c == '\n' || c == '\r' || c == '\t') {
      return 2;
    }
    return c < ' ' || JsonTree.isLoneSurrogate(text, i, c) ? 6 : utf8(c);
  }

  private static int utf8(char c) {
    return c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
  }
}
