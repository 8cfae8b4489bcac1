-- The audit log on SQLite. Times are microseconds since 1970, and ids are 16 bytes.

-- One row for each entry. No tenant is the empty text.
CREATE TABLE IF NOT EXISTS audit_entry (
  tenant TEXT NOT NULL,
  occurred_at INTEGER NOT NULL,
  id BLOB NOT NULL,
  action TEXT NOT NULL,
  module TEXT,
  outcome TEXT NOT NULL,
  actor_id TEXT,
  actor_name TEXT,
  resource_type TEXT,
  resource_id TEXT,
  resource_name TEXT,
  details TEXT,
  changes TEXT,
  ip TEXT,
  user_agent TEXT,
  request_id TEXT,
  credential TEXT,
  subject TEXT,
  duration_micros INTEGER,
  truncated TEXT,
  erased TEXT,
  encrypted INTEGER NOT NULL,
  recorded_at INTEGER NOT NULL,
  imported INTEGER NOT NULL,
  folded_action TEXT NOT NULL,
  folded_actor_name TEXT,
  folded_rest TEXT,
  terms TEXT,
  salt BLOB NOT NULL,
  receipt BLOB NOT NULL,
  PRIMARY KEY (tenant, occurred_at, id)
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS audit_entry_by_time ON audit_entry (occurred_at, id);
CREATE INDEX IF NOT EXISTS audit_entry_by_actor ON audit_entry (actor_id, occurred_at, id, tenant);
CREATE INDEX IF NOT EXISTS audit_entry_by_resource ON audit_entry (resource_type, resource_id, occurred_at, id, tenant);
CREATE INDEX IF NOT EXISTS audit_entry_by_action ON audit_entry (action, occurred_at, id, tenant);

-- The receipts that wait to be sealed.
CREATE TABLE IF NOT EXISTS audit_receipt (
  id BLOB NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (id)
) STRICT;

-- The first position of the segment that took each sealed receipt.
CREATE TABLE IF NOT EXISTS audit_sealed_receipt (
  id BLOB NOT NULL,
  segment INTEGER NOT NULL,
  PRIMARY KEY (id)
) STRICT, WITHOUT ROWID;

-- Runs of positions that were sealed together.
CREATE TABLE IF NOT EXISTS audit_segment (
  first_position INTEGER NOT NULL,
  size INTEGER NOT NULL,
  nodes BLOB NOT NULL,
  receipts BLOB,
  earliest INTEGER,
  PRIMARY KEY (first_position)
) STRICT;

-- The ledger's newest state, in the row with id 1.
CREATE TABLE IF NOT EXISTS audit_head (
  id INTEGER NOT NULL,
  size INTEGER NOT NULL,
  checkpoint TEXT NOT NULL,
  state BLOB NOT NULL,
  PRIMARY KEY (id)
) STRICT;

-- The library's record of its own acts.
CREATE TABLE IF NOT EXISTS audit_history (
  number INTEGER NOT NULL,
  position INTEGER NOT NULL,
  id BLOB NOT NULL,
  json TEXT NOT NULL,
  PRIMARY KEY (number)
) STRICT;
CREATE UNIQUE INDEX IF NOT EXISTS audit_history_by_id ON audit_history (id);

-- Wrapped data keys. A destroyed key keeps its row, with no master key and no bytes.
CREATE TABLE IF NOT EXISTS audit_key (
  id BLOB NOT NULL,
  tenant TEXT NOT NULL,
  person TEXT NOT NULL,
  epoch INTEGER NOT NULL,
  master_key_id TEXT,
  bytes BLOB,
  PRIMARY KEY (id)
) STRICT;
CREATE INDEX IF NOT EXISTS audit_key_by_owner ON audit_key (tenant, person);
CREATE INDEX IF NOT EXISTS audit_key_by_master ON audit_key (master_key_id);

-- The version of these tables, in the row with id 1. It is written last.
CREATE TABLE IF NOT EXISTS audit_schema (
  id INTEGER NOT NULL,
  version INTEGER NOT NULL,
  PRIMARY KEY (id)
) STRICT;

INSERT OR IGNORE INTO audit_schema (id, version) VALUES (1, 1);
