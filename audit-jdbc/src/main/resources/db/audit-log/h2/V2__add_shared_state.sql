-- Only adds tables, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name VARCHAR_CASESENSITIVE(200) NOT NULL,
  touched_at TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  content VARBINARY NOT NULL,
  PRIMARY KEY (name)
);

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version INTEGER NOT NULL,
  PRIMARY KEY (version)
);

INSERT INTO audit_migration (version) SELECT 2 WHERE NOT EXISTS (SELECT 1 FROM audit_migration WHERE version = 2);
