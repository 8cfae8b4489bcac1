-- Only adds tables, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name text COLLATE "C" NOT NULL,
  touched_at timestamptz NOT NULL,
  content bytea NOT NULL,
  PRIMARY KEY (name)
);

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version integer NOT NULL,
  PRIMARY KEY (version)
);

INSERT INTO audit_migration (version) VALUES (2) ON CONFLICT DO NOTHING;
