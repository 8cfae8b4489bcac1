-- The audit log on MySQL. DDL cannot be rolled back here, so each statement may be run again.
-- Times are in UTC. The collation compares by code point; utf8mb4_bin would ignore trailing spaces.

-- One row for each entry. No tenant is the empty text.
CREATE TABLE IF NOT EXISTS audit_entry (
  tenant VARCHAR(100) NOT NULL,
  occurred_at DATETIME(6) NOT NULL,
  id BINARY(16) NOT NULL,
  action VARCHAR(200) NOT NULL,
  module VARCHAR(100),
  outcome VARCHAR(20) NOT NULL,
  actor_id VARCHAR(400),
  actor_name MEDIUMTEXT,
  resource_type VARCHAR(100),
  resource_id VARCHAR(400),
  resource_name MEDIUMTEXT,
  details LONGTEXT,
  changes LONGTEXT,
  ip MEDIUMTEXT,
  user_agent MEDIUMTEXT,
  request_id VARCHAR(200),
  credential VARCHAR(200),
  subject VARCHAR(400),
  duration_micros BIGINT,
  truncated MEDIUMTEXT,
  erased MEDIUMTEXT,
  encrypted BIGINT NOT NULL,
  recorded_at DATETIME(6) NOT NULL,
  imported BIGINT NOT NULL,
  folded_action MEDIUMTEXT NOT NULL,
  folded_actor_name MEDIUMTEXT,
  folded_rest MEDIUMTEXT,
  terms LONGTEXT,
  salt VARBINARY(16) NOT NULL,
  receipt BINARY(16) NOT NULL,
  PRIMARY KEY (tenant, occurred_at, id),
  UNIQUE KEY audit_entry_by_time (occurred_at, id),
  KEY audit_entry_by_actor (actor_id, occurred_at, id, tenant),
  KEY audit_entry_by_resource (resource_type, resource_id, occurred_at, id, tenant),
  KEY audit_entry_by_action (action, occurred_at, id, tenant)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin
PARTITION BY RANGE COLUMNS (occurred_at) (PARTITION future VALUES LESS THAN (MAXVALUE));

-- The receipts that wait to be sealed.
CREATE TABLE IF NOT EXISTS audit_receipt (
  id BINARY(16) NOT NULL,
  content MEDIUMBLOB NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

-- The first position of the segment that took each sealed receipt.
CREATE TABLE IF NOT EXISTS audit_sealed_receipt (
  id BINARY(16) NOT NULL,
  segment BIGINT NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

-- Runs of positions that were sealed together.
CREATE TABLE IF NOT EXISTS audit_segment (
  first_position BIGINT NOT NULL,
  size INTEGER NOT NULL,
  nodes MEDIUMBLOB NOT NULL,
  receipts MEDIUMBLOB,
  earliest DATETIME(6),
  PRIMARY KEY (first_position)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

-- The ledger's newest state, in the row with id 1.
CREATE TABLE IF NOT EXISTS audit_head (
  id INTEGER NOT NULL,
  size BIGINT NOT NULL,
  checkpoint MEDIUMTEXT NOT NULL,
  state MEDIUMBLOB NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

-- The library's record of its own acts.
CREATE TABLE IF NOT EXISTS audit_history (
  number BIGINT NOT NULL,
  position BIGINT NOT NULL,
  id BINARY(16) NOT NULL,
  json LONGTEXT NOT NULL,
  PRIMARY KEY (number),
  UNIQUE KEY audit_history_by_id (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

-- Wrapped data keys. A destroyed key keeps its row, with no master key and no bytes.
CREATE TABLE IF NOT EXISTS audit_key (
  id BINARY(16) NOT NULL,
  tenant VARCHAR(100) NOT NULL,
  person VARCHAR(400) NOT NULL,
  epoch BIGINT NOT NULL,
  master_key_id VARCHAR(200),
  bytes MEDIUMBLOB,
  PRIMARY KEY (id),
  KEY audit_key_by_owner (tenant, person),
  KEY audit_key_by_master (master_key_id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

-- The version of these tables, in the row with id 1. It is written last.
CREATE TABLE IF NOT EXISTS audit_schema (
  id INTEGER NOT NULL,
  version INTEGER NOT NULL,
  PRIMARY KEY (id)
) ENGINE = InnoDB ROW_FORMAT = DYNAMIC CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin;

INSERT IGNORE INTO audit_schema (id, version) VALUES (1, 1);
