-- The audit log on H2. DDL cannot be rolled back here, so each statement may be run again.

-- One row for each entry. No tenant is the empty text.
CREATE TABLE IF NOT EXISTS audit_entry (
  tenant VARCHAR_CASESENSITIVE NOT NULL,
  occurred_at TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  id UUID NOT NULL,
  action VARCHAR_CASESENSITIVE NOT NULL,
  module VARCHAR_CASESENSITIVE,
  outcome VARCHAR_CASESENSITIVE NOT NULL,
  actor_id VARCHAR_CASESENSITIVE,
  actor_name VARCHAR_CASESENSITIVE,
  resource_type VARCHAR_CASESENSITIVE,
  resource_id VARCHAR_CASESENSITIVE,
  resource_name VARCHAR_CASESENSITIVE,
  details VARCHAR_CASESENSITIVE,
  changes VARCHAR_CASESENSITIVE,
  ip VARCHAR_CASESENSITIVE,
  user_agent VARCHAR_CASESENSITIVE,
  request_id VARCHAR_CASESENSITIVE,
  credential VARCHAR_CASESENSITIVE,
  subject VARCHAR_CASESENSITIVE,
  duration_micros BIGINT,
  truncated VARCHAR_CASESENSITIVE,
  erased VARCHAR_CASESENSITIVE,
  encrypted BIGINT NOT NULL,
  recorded_at TIMESTAMP(6) WITH TIME ZONE NOT NULL,
  imported BIGINT NOT NULL,
  folded_action VARCHAR_CASESENSITIVE NOT NULL,
  folded_actor_name VARCHAR_CASESENSITIVE,
  folded_rest VARCHAR_CASESENSITIVE,
  terms VARCHAR_CASESENSITIVE,
  salt VARBINARY NOT NULL,
  receipt UUID NOT NULL,
  PRIMARY KEY (tenant, occurred_at, id)
);
CREATE UNIQUE INDEX IF NOT EXISTS audit_entry_by_time ON audit_entry (occurred_at, id);
CREATE INDEX IF NOT EXISTS audit_entry_by_actor ON audit_entry (actor_id, occurred_at, id, tenant);
CREATE INDEX IF NOT EXISTS audit_entry_by_resource ON audit_entry (resource_type, resource_id, occurred_at, id, tenant);
CREATE INDEX IF NOT EXISTS audit_entry_by_action ON audit_entry (action, occurred_at, id, tenant);

-- The receipts that wait to be sealed.
CREATE TABLE IF NOT EXISTS audit_receipt (
  id UUID NOT NULL,
  content VARBINARY NOT NULL,
  PRIMARY KEY (id)
);

-- The first position of the segment that took each sealed receipt.
CREATE TABLE IF NOT EXISTS audit_sealed_receipt (
  id UUID NOT NULL,
  segment BIGINT NOT NULL,
  PRIMARY KEY (id)
);

-- Runs of positions that were sealed together.
CREATE TABLE IF NOT EXISTS audit_segment (
  first_position BIGINT NOT NULL,
  size INTEGER NOT NULL,
  nodes VARBINARY NOT NULL,
  receipts VARBINARY,
  earliest TIMESTAMP(6) WITH TIME ZONE,
  PRIMARY KEY (first_position)
);

-- The ledger's newest state, in the row with id 1.
CREATE TABLE IF NOT EXISTS audit_head (
  id INTEGER NOT NULL,
  size BIGINT NOT NULL,
  checkpoint VARCHAR_CASESENSITIVE NOT NULL,
  state VARBINARY NOT NULL,
  PRIMARY KEY (id)
);

-- The library's record of its own acts.
CREATE TABLE IF NOT EXISTS audit_history (
  number BIGINT NOT NULL,
  position BIGINT NOT NULL,
  id UUID NOT NULL,
  json VARCHAR_CASESENSITIVE NOT NULL,
  PRIMARY KEY (number)
);
CREATE UNIQUE INDEX IF NOT EXISTS audit_history_by_id ON audit_history (id);

-- Wrapped data keys. A destroyed key keeps its row, with no master key and no bytes.
CREATE TABLE IF NOT EXISTS audit_key (
  id UUID NOT NULL,
  tenant VARCHAR_CASESENSITIVE NOT NULL,
  person VARCHAR_CASESENSITIVE NOT NULL,
  epoch BIGINT NOT NULL,
  master_key_id VARCHAR_CASESENSITIVE,
  bytes VARBINARY,
  PRIMARY KEY (id)
);
CREATE INDEX IF NOT EXISTS audit_key_by_owner ON audit_key (tenant, person);
CREATE INDEX IF NOT EXISTS audit_key_by_master ON audit_key (master_key_id);

-- The version of these tables, in the row with id 1. It is written last.
CREATE TABLE IF NOT EXISTS audit_schema (
  id INTEGER NOT NULL,
  version INTEGER NOT NULL,
  PRIMARY KEY (id)
);

INSERT INTO audit_schema (id, version) SELECT 1, 1 WHERE NOT EXISTS (SELECT 1 FROM audit_schema);
