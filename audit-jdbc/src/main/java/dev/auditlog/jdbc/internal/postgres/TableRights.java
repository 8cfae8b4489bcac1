package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.jdbc.internal.Session;
import java.util.List;

/** Gives a new table the owner and the grants of an old one. PostgreSQL passes on neither. */
final class TableRights {
  private static final String GRANTS =
      """
      SELECT concat('GRANT ', string_agg(privilege_type, ', '), ' ON ', CAST(? AS text), ' TO ',
        CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END,
        CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END)
      FROM pg_class, aclexplode(relacl) WHERE oid = to_regclass(?) AND grantee <> relowner
      GROUP BY grantee, is_grantable
      """;

  /** Only where the server allows it, and this user can go on working with the table. */
  private static final String OWNER =
      """
      SELECT concat('ALTER TABLE ', CAST(? AS text), ' OWNER TO ', CAST(relowner AS regrole))
      FROM pg_class WHERE oid = to_regclass(?) AND pg_get_userbyid(relowner) <> current_user
        AND (current_setting('is_superuser') = 'on'
          OR has_schema_privilege(relowner, relnamespace, 'CREATE') AND pg_has_role(relowner, 'USAGE')
          AND pg_has_role(relowner, CASE
            WHEN CAST(current_setting('server_version_num') AS integer) < 160000 THEN 'MEMBER' ELSE 'SET' END))
      """;

  private TableRights() {}

  static void copy(Session session, String from, String to) {
    session.texts(GRANTS, to, from).forEach(session::execute);
    session.texts(OWNER, to, from).forEach(session::execute);
  }

  /**
   * As {@link #copy}. A parent's policies do not guard a partition that is named directly, so with
   * row-level security the grants would show every tenant's rows. Then the partition shows none.
   */
  static void copyToPartition(Session session, String parent, String partition) {
    if (hasRowSecurity(session, parent)) {
      session.execute("ALTER TABLE " + partition + " ENABLE ROW LEVEL SECURITY");
    }
    copy(session, parent, partition);
  }

  static boolean hasRowSecurity(Session session, String table) {
    return session
        .value(
            boolean.class, "SELECT relrowsecurity FROM pg_class WHERE oid = to_regclass(?)", table)
        .orElse(false);
  }

  /**
   * Makes a row of the related index as visible as its entry, and does away with the totals, which
   * are of all tenants.
   */
  static void guardDerived(Session session) {
    String related = session.table("related");
    String entry = session.table("entry");
    session.execute(
        "SET LOCAL lock_timeout = '200ms'; DROP POLICY IF EXISTS as_its_entry ON " + related);
    session.execute(
        "CREATE POLICY as_its_entry ON "
            + related
            + " USING (EXISTS (SELECT 1 FROM "
            + entry
            + " WHERE occurred_at = entry_time AND id = entry_id)) WITH CHECK (true)");
    session.execute("DELETE FROM " + session.table("total"));
    boolean forced =
        session
            .value(
                boolean.class,
                "SELECT relforcerowsecurity FROM pg_class WHERE oid = to_regclass(?)",
                entry)
            .orElseThrow();
    for (String table : List.of(related, session.table("total"))) {
      session.execute(
          "ALTER TABLE "
              + table
              + " ENABLE ROW LEVEL SECURITY"
              + (forced ? ", FORCE ROW LEVEL SECURITY" : ""));
    }
  }
}
