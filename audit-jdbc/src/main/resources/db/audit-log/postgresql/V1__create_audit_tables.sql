-- The audit log on PostgreSQL. The "C" collation compares text by code point.

-- One row for each entry. No tenant is the empty text.
CREATE TABLE audit_entry (
  tenant text COLLATE "C" NOT NULL,
  occurred_at timestamptz NOT NULL,
  id uuid NOT NULL,
  action text COLLATE "C" NOT NULL,
  module text COLLATE "C",
  outcome text COLLATE "C" NOT NULL,
  actor_id text COLLATE "C",
  actor_name text COLLATE "C",
  resource_type text COLLATE "C",
  resource_id text COLLATE "C",
  resource_name text COLLATE "C",
  details text COLLATE "C",
  changes text COLLATE "C",
  ip text COLLATE "C",
  user_agent text COLLATE "C",
  request_id text COLLATE "C",
  credential text COLLATE "C",
  subject text COLLATE "C",
  duration_micros bigint,
  truncated text COLLATE "C",
  erased text COLLATE "C",
  encrypted bigint NOT NULL,
  recorded_at timestamptz NOT NULL,
  imported bigint NOT NULL,
  folded_action text COLLATE "C" NOT NULL,
  folded_actor_name text COLLATE "C",
  folded_rest text COLLATE "C",
  terms text COLLATE "C",
  salt bytea NOT NULL,
  receipt uuid NOT NULL,
  PRIMARY KEY (tenant, occurred_at, id)
) PARTITION BY RANGE (occurred_at);
CREATE UNIQUE INDEX audit_entry_by_time ON audit_entry (occurred_at, id);
CREATE INDEX audit_entry_by_actor ON audit_entry (actor_id, occurred_at, id, tenant);
CREATE INDEX audit_entry_by_resource ON audit_entry (resource_type, resource_id, occurred_at, id, tenant);
CREATE INDEX audit_entry_by_action ON audit_entry (action, occurred_at, id, tenant);
-- This takes every entry until the store splits it.
CREATE TABLE audit_entry_future PARTITION OF audit_entry FOR VALUES FROM (MINVALUE) TO (MAXVALUE);

-- The receipts that wait to be sealed.
CREATE TABLE audit_receipt (
  id uuid NOT NULL,
  content bytea NOT NULL,
  PRIMARY KEY (id)
);
-- Hashes do not compress, and trying costs time.
ALTER TABLE audit_receipt ALTER COLUMN content SET STORAGE EXTERNAL;

-- The first position of the segment that took each sealed receipt.
CREATE TABLE audit_sealed_receipt (
  id uuid NOT NULL,
  segment bigint NOT NULL,
  PRIMARY KEY (id)
);

-- Runs of positions that were sealed together.
CREATE TABLE audit_segment (
  first_position bigint NOT NULL,
  size integer NOT NULL,
  nodes bytea NOT NULL,
  receipts bytea,
  earliest timestamptz,
  PRIMARY KEY (first_position)
);
ALTER TABLE audit_segment ALTER COLUMN receipts SET STORAGE EXTERNAL;

-- The ledger's newest state, in the row with id 1.
CREATE TABLE audit_head (
  id integer NOT NULL,
  size bigint NOT NULL,
  checkpoint text COLLATE "C" NOT NULL,
  state bytea NOT NULL,
  PRIMARY KEY (id)
);

-- The library's record of its own acts.
CREATE TABLE audit_history (
  number bigint NOT NULL,
  position bigint NOT NULL,
  id uuid NOT NULL,
  json text COLLATE "C" NOT NULL,
  PRIMARY KEY (number)
);
CREATE UNIQUE INDEX audit_history_by_id ON audit_history (id);

-- Wrapped data keys. A destroyed key keeps its row, with no master key and no bytes.
CREATE TABLE audit_key (
  id uuid NOT NULL,
  tenant text COLLATE "C" NOT NULL,
  person text COLLATE "C" NOT NULL,
  epoch bigint NOT NULL,
  master_key_id text COLLATE "C",
  bytes bytea,
  PRIMARY KEY (id)
);
CREATE INDEX audit_key_by_owner ON audit_key (tenant, person);
CREATE INDEX audit_key_by_master ON audit_key (master_key_id);

-- The version of these tables, in the row with id 1. It is written last.
CREATE TABLE audit_schema (
  id integer NOT NULL,
  version integer NOT NULL,
  PRIMARY KEY (id)
);

INSERT INTO audit_schema (id, version) VALUES (1, 1);
