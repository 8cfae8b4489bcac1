-- Only adds tables and nullable columns, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name VARCHAR_CASESENSITIVE(200) NOT NULL,
  touched_at TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  content VARBINARY NOT NULL,
  PRIMARY KEY (name)
);

-- Cached counts of entries. They can be made again from the rows.
CREATE TABLE IF NOT EXISTS audit_total (
  name VARCHAR_CASESENSITIVE(200) NOT NULL,
  touched_at TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  content VARBINARY NOT NULL,
  PRIMARY KEY (name)
);

-- A row for each related resource of each entry. They too can be made again.
CREATE TABLE IF NOT EXISTS audit_related (
  resource_hash UUID NOT NULL,
  entry_time TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  entry_id UUID NOT NULL,
  entry_tenant VARCHAR_CASESENSITIVE NOT NULL,
  PRIMARY KEY (resource_hash, entry_time, entry_id)
);
CREATE INDEX IF NOT EXISTS audit_related_by_entry ON audit_related (entry_time, entry_id);

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version INTEGER NOT NULL,
  PRIMARY KEY (version)
);

-- H2 copies the table for this, while writers wait.
ALTER TABLE audit_entry ADD (
  impersonator VARCHAR_CASESENSITIVE,
  related VARCHAR_CASESENSITIVE,
  changeset VARCHAR_CASESENSITIVE
);

INSERT INTO audit_migration (version) SELECT 2 WHERE NOT EXISTS (SELECT 1 FROM audit_migration WHERE version = 2);
