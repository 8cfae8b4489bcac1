-- Only adds tables and nullable columns, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name TEXT NOT NULL,
  touched_at INTEGER NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (name)
) STRICT;

-- Cached counts of entries. They can be made again from the rows.
CREATE TABLE IF NOT EXISTS audit_total (
  name TEXT NOT NULL,
  touched_at INTEGER NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (name)
) STRICT;

-- A row for each related resource of each entry. They too can be made again.
CREATE TABLE IF NOT EXISTS audit_related (
  resource_hash BLOB NOT NULL,
  entry_time INTEGER NOT NULL,
  entry_id BLOB NOT NULL,
  entry_tenant TEXT NOT NULL,
  PRIMARY KEY (resource_hash, entry_time, entry_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS audit_related_by_entry ON audit_related (entry_time, entry_id);

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version INTEGER NOT NULL,
  PRIMARY KEY (version)
) STRICT;

-- SQLite reads the whole table for each of these, while writers wait.
ALTER TABLE audit_entry ADD COLUMN impersonator TEXT;
ALTER TABLE audit_entry ADD COLUMN related TEXT;
ALTER TABLE audit_entry ADD COLUMN changeset TEXT;

INSERT OR IGNORE INTO audit_migration (version) VALUES (2);
