databaseChangeLog:
  - include:
      file: db/audit-log/postgresql/V1__create_audit_tables.sql
  - include:
      file: db/audit-log/postgresql/V2__add_fields_and_totals.sql
