package dev.auditlog.query.internal;

import dev.auditlog.query.ResourceState;

/** The outcome of a replay. */
public record ReplayedState(String json, boolean deleted, boolean complete)
    implements ResourceState {
  /** Holds none of the resource's values, since it may end up in a log line. */
  @Override
  public String toString() {
    return "ResourceState[deleted=" + deleted + ", complete=" + complete + "]";
  }
}
