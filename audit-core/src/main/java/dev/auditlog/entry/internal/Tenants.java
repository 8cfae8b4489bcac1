package dev.auditlog.entry.internal;

import dev.auditlog.error.internal.Require;

/** What a tenant may be. It is never cleaned or cut, since two tenants could then become one. */
public final class Tenants {
  /** The longest tenant, in code points. */
  public static final int MAX_LENGTH = 100;

  private Tenants() {}

  /** The tenant, if it can be stored as it is. */
  public static String check(String tenant) {
    Require.that(!tenant.isBlank(), "tenant must not be blank. For no tenant, leave it out.");
    Require.that(
        tenant.codePointCount(0, tenant.length()) <= MAX_LENGTH,
        "tenant must have at most " + MAX_LENGTH + " characters.");
    for (int i = 0; i < tenant.length(); i++) {
      char c = tenant.charAt(i);
      Require.that(
          c != 0 && !JsonTree.isLoneSurrogate(tenant, i, c),
          "tenant must hold no NUL and no lone surrogate.");
    }
    return tenant;
  }
}
