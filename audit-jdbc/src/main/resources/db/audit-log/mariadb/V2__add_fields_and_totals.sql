-- Only adds tables and nullable columns, and leaves audit_schema alone, so that 0.1.0 still runs on this schema.

-- What loggers tell each other: their retention settings, and a summary of the history.
CREATE TABLE IF NOT EXISTS audit_state (
  name VARCHAR(200) NOT NULL,
  touched_at DATETIME(6) NOT NULL,
  content MEDIUMBLOB NOT NULL,
  PRIMARY KEY (name)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;

-- Cached counts of entries. They can be made again from the rows.
CREATE TABLE IF NOT EXISTS audit_total (
  name VARCHAR(200) NOT NULL,
  touched_at DATETIME(6) NOT NULL,
  content MEDIUMBLOB NOT NULL,
  PRIMARY KEY (name)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;

-- A row for each related resource of each entry. They too can be made again.
CREATE TABLE IF NOT EXISTS audit_related (
  resource_hash BINARY(16) NOT NULL,
  entry_time DATETIME(6) NOT NULL,
  entry_id BINARY(16) NOT NULL,
  entry_tenant VARCHAR(100) NOT NULL,
  PRIMARY KEY (resource_hash, entry_time, entry_id),
  KEY audit_related_by_entry (entry_time, entry_id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;

-- A row for each schema file after the first. It is written last.
CREATE TABLE IF NOT EXISTS audit_migration (
  version INTEGER NOT NULL,
  PRIMARY KEY (version)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin;

-- This rewrites no row. Writers queue behind its lock, so it fails rather than wait: then run the file again.
ALTER TABLE audit_entry WAIT 1
  ADD COLUMN IF NOT EXISTS impersonator VARCHAR(400),
  ADD COLUMN IF NOT EXISTS related MEDIUMTEXT,
  ADD COLUMN IF NOT EXISTS changeset VARCHAR(200),
  ALGORITHM = INSTANT;

INSERT IGNORE INTO audit_migration (version) VALUES (2);
