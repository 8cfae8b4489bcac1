-- Only adds tables and nullable columns, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name text COLLATE "C" NOT NULL,
  touched_at timestamptz NOT NULL,
  content bytea NOT NULL,
  PRIMARY KEY (name)
);

-- Cached counts of entries. They can be made again from the rows.
CREATE TABLE IF NOT EXISTS audit_total (
  name text COLLATE "C" NOT NULL,
  touched_at timestamptz NOT NULL,
  content bytea NOT NULL,
  PRIMARY KEY (name)
);
ALTER TABLE audit_total ALTER COLUMN content SET STORAGE EXTERNAL;

-- A row for each related resource of each entry. They too can be made again.
CREATE TABLE IF NOT EXISTS audit_related (
  resource_hash uuid NOT NULL,
  entry_time timestamptz NOT NULL,
  entry_id uuid NOT NULL,
  entry_tenant text COLLATE "C" NOT NULL,
  PRIMARY KEY (resource_hash, entry_time, entry_id)
);
CREATE INDEX IF NOT EXISTS audit_related_by_entry ON audit_related (entry_time, entry_id);

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version integer NOT NULL,
  PRIMARY KEY (version)
);

-- This rewrites no row. Writers queue behind its lock, so it fails rather than wait: then run the file again.
SET LOCAL lock_timeout = '200ms';
ALTER TABLE audit_entry
  ADD COLUMN IF NOT EXISTS impersonator text COLLATE "C",
  ADD COLUMN IF NOT EXISTS related text COLLATE "C",
  ADD COLUMN IF NOT EXISTS changeset text COLLATE "C";

INSERT INTO audit_migration (version) VALUES (2) ON CONFLICT DO NOTHING;
