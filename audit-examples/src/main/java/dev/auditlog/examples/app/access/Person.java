package dev.auditlog.examples.app.access;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Someone who has signed in, and what they belong to.
 *
 * @param keyHash names their token without disclosing it
 */
public record Person(
    String id,
    String name,
    String about,
    Set<Role> roles,
    @Nullable String household,
    List<String> organisations,
    List<String> databases,
    String keyHash) {
  /** What a person may do beyond their memberships. */
  public enum Role {
    /** Uses the admin API. */
    ADMIN,
    /** Sees every log whole, in the viewer only. */
    SUPPORT
  }

  /** Whether the person has the role. */
  public boolean is(Role role) {
    return roles.contains(role);
  }
}
