databaseChangeLog:
  - include:
      file: db/audit-log/postgresql/V1__create_audit_tables.sql
