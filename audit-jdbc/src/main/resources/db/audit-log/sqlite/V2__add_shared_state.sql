-- Only adds tables, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name TEXT NOT NULL,
  touched_at INTEGER NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (name)
) STRICT;

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version INTEGER NOT NULL,
  PRIMARY KEY (version)
) STRICT;

INSERT OR IGNORE INTO audit_migration (version) VALUES (2);
