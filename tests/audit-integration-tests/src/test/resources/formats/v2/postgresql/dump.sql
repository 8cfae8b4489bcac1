
CREATE TABLE audit_entry (
    tenant text NOT NULL COLLATE pg_catalog."C",
    occurred_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    module text COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    actor_name text COLLATE pg_catalog."C",
    resource_type text COLLATE pg_catalog."C",
    resource_id text COLLATE pg_catalog."C",
    resource_name text COLLATE pg_catalog."C",
    details text COLLATE pg_catalog."C",
    changes text COLLATE pg_catalog."C",
    ip text COLLATE pg_catalog."C",
    user_agent text COLLATE pg_catalog."C",
    request_id text COLLATE pg_catalog."C",
    credential text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    duration_micros bigint,
    truncated text COLLATE pg_catalog."C",
    erased text COLLATE pg_catalog."C",
    encrypted bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    imported bigint NOT NULL,
    folded_action text NOT NULL COLLATE pg_catalog."C",
    folded_actor_name text COLLATE pg_catalog."C",
    folded_rest text COLLATE pg_catalog."C",
    terms text COLLATE pg_catalog."C",
    salt bytea NOT NULL,
    receipt uuid NOT NULL,
    impersonator text COLLATE pg_catalog."C",
    related text COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C"
)
PARTITION BY RANGE (occurred_at);

CREATE TABLE audit_entry_future (
    tenant text NOT NULL COLLATE pg_catalog."C",
    occurred_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    module text COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    actor_name text COLLATE pg_catalog."C",
    resource_type text COLLATE pg_catalog."C",
    resource_id text COLLATE pg_catalog."C",
    resource_name text COLLATE pg_catalog."C",
    details text COLLATE pg_catalog."C",
    changes text COLLATE pg_catalog."C",
    ip text COLLATE pg_catalog."C",
    user_agent text COLLATE pg_catalog."C",
    request_id text COLLATE pg_catalog."C",
    credential text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    duration_micros bigint,
    truncated text COLLATE pg_catalog."C",
    erased text COLLATE pg_catalog."C",
    encrypted bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    imported bigint NOT NULL,
    folded_action text NOT NULL COLLATE pg_catalog."C",
    folded_actor_name text COLLATE pg_catalog."C",
    folded_rest text COLLATE pg_catalog."C",
    terms text COLLATE pg_catalog."C",
    salt bytea NOT NULL,
    receipt uuid NOT NULL,
    impersonator text COLLATE pg_catalog."C",
    related text COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C"
);

CREATE TABLE audit_entry_p202602 (
    tenant text NOT NULL COLLATE pg_catalog."C",
    occurred_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    module text COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    actor_name text COLLATE pg_catalog."C",
    resource_type text COLLATE pg_catalog."C",
    resource_id text COLLATE pg_catalog."C",
    resource_name text COLLATE pg_catalog."C",
    details text COLLATE pg_catalog."C",
    changes text COLLATE pg_catalog."C",
    ip text COLLATE pg_catalog."C",
    user_agent text COLLATE pg_catalog."C",
    request_id text COLLATE pg_catalog."C",
    credential text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    duration_micros bigint,
    truncated text COLLATE pg_catalog."C",
    erased text COLLATE pg_catalog."C",
    encrypted bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    imported bigint NOT NULL,
    folded_action text NOT NULL COLLATE pg_catalog."C",
    folded_actor_name text COLLATE pg_catalog."C",
    folded_rest text COLLATE pg_catalog."C",
    terms text COLLATE pg_catalog."C",
    salt bytea NOT NULL,
    receipt uuid NOT NULL,
    impersonator text COLLATE pg_catalog."C",
    related text COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C"
);

CREATE TABLE audit_entry_p202603 (
    tenant text NOT NULL COLLATE pg_catalog."C",
    occurred_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    module text COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    actor_name text COLLATE pg_catalog."C",
    resource_type text COLLATE pg_catalog."C",
    resource_id text COLLATE pg_catalog."C",
    resource_name text COLLATE pg_catalog."C",
    details text COLLATE pg_catalog."C",
    changes text COLLATE pg_catalog."C",
    ip text COLLATE pg_catalog."C",
    user_agent text COLLATE pg_catalog."C",
    request_id text COLLATE pg_catalog."C",
    credential text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    duration_micros bigint,
    truncated text COLLATE pg_catalog."C",
    erased text COLLATE pg_catalog."C",
    encrypted bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    imported bigint NOT NULL,
    folded_action text NOT NULL COLLATE pg_catalog."C",
    folded_actor_name text COLLATE pg_catalog."C",
    folded_rest text COLLATE pg_catalog."C",
    terms text COLLATE pg_catalog."C",
    salt bytea NOT NULL,
    receipt uuid NOT NULL,
    impersonator text COLLATE pg_catalog."C",
    related text COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C"
);

CREATE TABLE audit_entry_p202604 (
    tenant text NOT NULL COLLATE pg_catalog."C",
    occurred_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    module text COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    actor_name text COLLATE pg_catalog."C",
    resource_type text COLLATE pg_catalog."C",
    resource_id text COLLATE pg_catalog."C",
    resource_name text COLLATE pg_catalog."C",
    details text COLLATE pg_catalog."C",
    changes text COLLATE pg_catalog."C",
    ip text COLLATE pg_catalog."C",
    user_agent text COLLATE pg_catalog."C",
    request_id text COLLATE pg_catalog."C",
    credential text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    duration_micros bigint,
    truncated text COLLATE pg_catalog."C",
    erased text COLLATE pg_catalog."C",
    encrypted bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    imported bigint NOT NULL,
    folded_action text NOT NULL COLLATE pg_catalog."C",
    folded_actor_name text COLLATE pg_catalog."C",
    folded_rest text COLLATE pg_catalog."C",
    terms text COLLATE pg_catalog."C",
    salt bytea NOT NULL,
    receipt uuid NOT NULL,
    impersonator text COLLATE pg_catalog."C",
    related text COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C"
);

CREATE TABLE audit_entry_past (
    tenant text NOT NULL COLLATE pg_catalog."C",
    occurred_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    module text COLLATE pg_catalog."C",
    outcome text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    actor_name text COLLATE pg_catalog."C",
    resource_type text COLLATE pg_catalog."C",
    resource_id text COLLATE pg_catalog."C",
    resource_name text COLLATE pg_catalog."C",
    details text COLLATE pg_catalog."C",
    changes text COLLATE pg_catalog."C",
    ip text COLLATE pg_catalog."C",
    user_agent text COLLATE pg_catalog."C",
    request_id text COLLATE pg_catalog."C",
    credential text COLLATE pg_catalog."C",
    subject text COLLATE pg_catalog."C",
    duration_micros bigint,
    truncated text COLLATE pg_catalog."C",
    erased text COLLATE pg_catalog."C",
    encrypted bigint NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    imported bigint NOT NULL,
    folded_action text NOT NULL COLLATE pg_catalog."C",
    folded_actor_name text COLLATE pg_catalog."C",
    folded_rest text COLLATE pg_catalog."C",
    terms text COLLATE pg_catalog."C",
    salt bytea NOT NULL,
    receipt uuid NOT NULL,
    impersonator text COLLATE pg_catalog."C",
    related text COLLATE pg_catalog."C",
    changeset text COLLATE pg_catalog."C"
);

CREATE TABLE audit_head (
    id integer NOT NULL,
    size bigint NOT NULL,
    checkpoint text NOT NULL COLLATE pg_catalog."C",
    state bytea NOT NULL
);

CREATE TABLE audit_history (
    number bigint NOT NULL,
    "position" bigint NOT NULL,
    id uuid NOT NULL,
    json text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE audit_key (
    id uuid NOT NULL,
    tenant text NOT NULL COLLATE pg_catalog."C",
    person text NOT NULL COLLATE pg_catalog."C",
    epoch bigint NOT NULL,
    master_key_id text COLLATE pg_catalog."C",
    bytes bytea
);

CREATE TABLE audit_migration (
    version integer NOT NULL
);

CREATE TABLE audit_receipt (
    id uuid NOT NULL,
    content bytea NOT NULL
);
ALTER TABLE ONLY audit_receipt ALTER COLUMN content SET STORAGE EXTERNAL;

CREATE TABLE audit_related (
    resource_hash uuid NOT NULL,
    entry_time timestamp with time zone NOT NULL,
    entry_id uuid NOT NULL,
    entry_tenant text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE audit_schema (
    id integer NOT NULL,
    version integer NOT NULL
);

CREATE TABLE audit_sealed_receipt (
    id uuid NOT NULL,
    segment bigint NOT NULL
);

CREATE TABLE audit_segment (
    first_position bigint NOT NULL,
    size integer NOT NULL,
    nodes bytea NOT NULL,
    receipts bytea,
    earliest timestamp with time zone
);
ALTER TABLE ONLY audit_segment ALTER COLUMN receipts SET STORAGE EXTERNAL;

CREATE TABLE audit_state (
    name text NOT NULL COLLATE pg_catalog."C",
    touched_at timestamp with time zone NOT NULL,
    content bytea NOT NULL
);

CREATE TABLE audit_total (
    name text NOT NULL COLLATE pg_catalog."C",
    touched_at timestamp with time zone NOT NULL,
    content bytea NOT NULL
);
ALTER TABLE ONLY audit_total ALTER COLUMN content SET STORAGE EXTERNAL;

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_future FOR VALUES FROM ('2026-05-01 00:00:00+00') TO (MAXVALUE);

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202602 FOR VALUES FROM ('2026-02-01 00:00:00+00') TO ('2026-03-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202603 FOR VALUES FROM ('2026-03-01 00:00:00+00') TO ('2026-04-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202604 FOR VALUES FROM ('2026-04-01 00:00:00+00') TO ('2026-05-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_past FOR VALUES FROM (MINVALUE) TO ('2026-02-01 00:00:00+00');

INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-10 14:30:00.123456+00', '019c47f5-8abb-71c8-86cf-2e62f7f97ce0', 'held', NULL, 'SUCCESS', 'usr_5', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'held', NULL, 'usr_5', NULL, '\x1a4e217e899ea408740a1ff86861cff9', '01a2a950-0c50-709e-86cf-2e62f80a97e9', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:29:00.123456+00', '019c7b74-385b-71c8-91b5-517a49434858', 'invoice.paid', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'invoice.paid', NULL, NULL, NULL, '\xacc5099044379741943e8350db7e7c21', '01a2a950-0c5e-72cc-86cf-2e62f8e8b852', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-86cf-2e62f95a1db0', 'forgotten', NULL, 'SUCCESS', 'usr_6', NULL, NULL, NULL, NULL, NULL, NULL, 'AQGiqVAMc3LGhs8uYvopLPDAMiiAxJx5lNad+P98K6De1YBxedknSyYIHFZpw5x6QJV0rj3LDf7/', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 16, '2026-02-20 14:30:00.123456+00', 0, 'forgotten', NULL, 'usr_6', NULL, '\xfb906a7c58b9dd7235937df0374fd071', '01a2a950-0c84-7054-86cf-2e62fb22f184', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-86cf-2e62fcf5d259', 'Booking.updated', 'BOOKINGS', 'FAILURE', 'usr_7', '=Zoë Straßer 😀', 'booking', 'bkg_4', 'AQGiqVAMq3HLhs8uYv17vP90vuFMjawzK/OcyrJh+yMNJkB/15Q1dCxMbF9YjVCNgKKrv0g=', '{"price":1.50,"note":"a\u0000b","password":"[REDACTED]"}', '[{"op":"replace","path":"/stay/nights","before":2,"after":4}]', 'AQGiqVAMrHBYhs8uYv2FUrjQq3X4e1p4XItO8wmgdPWjwscLLkyIj0zsirPToF1HxDD1qelX1sx5nD0tOHg=', 'Browser', 'rrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrr~d87191c3638cf01fac5a8cbf3a9c83c1', 'key_1', 'usr_8', 12000, 'requestId', NULL, 18, '2026-02-20 14:30:00.123456+00', 0, 'booking.updated', '=zoë strasser 😀', 'usr_7AbookingAbkg_4', 'eMsk6ww0lP ECAGxkgusM z8qFKvoxAW KyARwFW2qf AA5L0OGOda efpciEkcjq', '\xee799005dcc3bf438b906e0e77470089', '01a2a950-0cc0-720e-86cf-2e62febd3499', 'staff_1', '[{"type":"guest","id":"gst_\"1\""}]', 'tx_1');
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:30:00.123456+00', '019c7b3e-343b-71c8-86cf-2e6314c14331', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x8627bd7c737728d6008bf15a3aaab51a', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:59.123456+00', '019c7b3e-3053-71c8-86cf-2e6314c260d1', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x55ff0a6335dfb8cae36fae456b40a4fb', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:58.123456+00', '019c7b3e-2c6b-71c8-86cf-2e6314c2d23b', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xd707f30f37da6b71cb7b1f5c6ff78e4d', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:57.123456+00', '019c7b3e-2883-71c8-86cf-2e6314c33494', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xc6d56057f93d7904b18d9f28930344df', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:56.123456+00', '019c7b3e-249b-71c8-86cf-2e6314c394bd', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xd7828963a2395f5a6cd48b2416606c6c', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:55.123456+00', '019c7b3e-20b3-71c8-86cf-2e6314c3f5c3', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x9e16dd7e889f54d4c8f284b8c4d7dce4', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:54.123456+00', '019c7b3e-1ccb-71c8-86cf-2e6314c46433', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xe3ac4ae79935f7da146c11a6643d8c3b', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:53.123456+00', '019c7b3e-18e3-71c8-86cf-2e6314c4c041', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xfd8075a00d3a7f5eb3df4b56ab1c8cba', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:52.123456+00', '019c7b3e-14fb-71c8-86cf-2e6314c5209c', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x7cc6f67933ccc376dc8770cb80ad2cfa', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:51.123456+00', '019c7b3e-1113-71c8-86cf-2e6314c5840e', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x202088d211773e8c13510cddd61c0f85', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:50.123456+00', '019c7b3e-0d2b-71c8-86cf-2e6314c5e8a2', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x586136f1749bdeb7cc95ffa317e98fcb', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:49.123456+00', '019c7b3e-0943-71c8-86cf-2e6314c64149', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xce075af18e27c903b99b8bf55cbff858', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:48.123456+00', '019c7b3e-055b-71c8-86cf-2e6314cf0e97', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x8bc3ad4491ec72e74ec33adc358c36c7', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:47.123456+00', '019c7b3e-0173-71c8-86cf-2e6314cf8520', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x2a02f0b3540e1a8e2e05145b9e7bd834', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:46.123456+00', '019c7b3d-fd8b-71c8-86cf-2e6314cfe278', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xc4a8a6d4d3f14bedddadfc98bf858bc1', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:45.123456+00', '019c7b3d-f9a3-71c8-86cf-2e6314d0370d', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x26d26ec0481626d212e51b0ff0c622e3', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:44.123456+00', '019c7b3d-f5bb-71c8-86cf-2e6314d08e86', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xa3447b216b3a831c5788c7548d03d1cd', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:43.123456+00', '019c7b3d-f1d3-71c8-86cf-2e6314d0e696', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xd101082a5b6cefbb027710a92e1d623c', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:42.123456+00', '019c7b3d-edeb-71c8-86cf-2e6314d65d4a', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xd500a234301ff3070cb37694185f1569', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:41.123456+00', '019c7b3d-ea03-71c8-86cf-2e6314d6d5be', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x9fdd3bcbd420547df8cb0b2198ac6f75', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:40.123456+00', '019c7b3d-e61b-71c8-86cf-2e6314d73244', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x753273b131e97bfbb36747cb3dda9c84', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:39.123456+00', '019c7b3d-e233-71c8-86cf-2e6314d78d89', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x379202db48eebd558b7eb17ea357fc30', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:38.123456+00', '019c7b3d-de4b-71c8-86cf-2e6314d7ee2a', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xabca22bbc596ff102836bb5242d4ae9e', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:37.123456+00', '019c7b3d-da63-71c8-86cf-2e6314d9bbfd', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x6f977e241c5c2d33f6803e6daf4e6cd5', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:36.123456+00', '019c7b3d-d67b-71c8-86cf-2e6314da2ee4', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xd23b8f4f12061eea075910302276bc16', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:35.123456+00', '019c7b3d-d293-71c8-86cf-2e6314da8d90', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x2191d25b1b25729487ce168d3710cf79', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:34.123456+00', '019c7b3d-ceab-71c8-86cf-2e6314daed37', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x58967818cc33a111ef399ca18d4059b4', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:33.123456+00', '019c7b3d-cac3-71c8-86cf-2e6314db4804', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x0ea2c71c455b3e94ca4a06c2c178a80f', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:32.123456+00', '019c7b3d-c6db-71c8-86cf-2e6314dba46b', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x5a50b8c8818e818a228025049df90402', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:31.123456+00', '019c7b3d-c2f3-71c8-86cf-2e6314dbfa86', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xe405749d13a653237f2add08ee49a6c0', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:30.123456+00', '019c7b3d-bf0b-71c8-86cf-2e6314dc5535', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xf8c8ae74c6c321d4e2c8da0f91d9f710', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:29.123456+00', '019c7b3d-bb23-71c8-86cf-2e6314dcb034', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xf2a513afe992b6cd47e0eafcb08016b2', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:28.123456+00', '019c7b3d-b73b-71c8-86cf-2e6314dd05e1', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xd71ec6ba29bc90ca4a838c80237f5607', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:27.123456+00', '019c7b3d-b353-71c8-86cf-2e6314de877f', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x6bc5cab49f2d6575b66892ed0366ab8b', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:26.123456+00', '019c7b3d-af6b-71c8-86cf-2e6314defaca', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x4c8a179c13becd61600cdcb2a52623c6', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:25.123456+00', '019c7b3d-ab83-71c8-86cf-2e6314df6d0f', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x22bad1e0fee58907ceb1c7e7fd07b2fe', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:24.123456+00', '019c7b3d-a79b-71c8-86cf-2e6314dfdaf4', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x89c109d92160f6e76c3031fe1c7c160d', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:23.123456+00', '019c7b3d-a3b3-71c8-86cf-2e6314e038c4', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x72c7cfa93ed1cd0c74f7667fd429ac48', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:22.123456+00', '019c7b3d-9fcb-71c8-86cf-2e6314e08ead', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x75cdd64590cdfa5f081fcb584cf8b136', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:21.123456+00', '019c7b3d-9be3-71c8-86cf-2e6314e0e572', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x1f859f2deb61e22776fc7d6c5aa270d4', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:20.123456+00', '019c7b3d-97fb-71c8-86cf-2e6314e13c88', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x4dc7a9fa5805172da99972f70278fd53', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:19.123456+00', '019c7b3d-9413-71c8-86cf-2e6314e19809', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x398641915ec80be107087507b643cae5', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:18.123456+00', '019c7b3d-902b-71c8-86cf-2e6314e20e42', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xf908f050a6c7d09aa96995b271aa667e', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:17.123456+00', '019c7b3d-8c43-71c8-86cf-2e6314e4ad62', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x23589ac2c40a8867f5a1acbc42ac4c00', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:16.123456+00', '019c7b3d-885b-71c8-86cf-2e6314ea190e', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x0e9b0ca44e6817106eaded14ed70545a', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:15.123456+00', '019c7b3d-8473-71c8-86cf-2e6314ea74e9', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xb030df8c37dd349a004e2769ff935e0e', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:14.123456+00', '019c7b3d-808b-71c8-86cf-2e6314ead0ce', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xcadbdcfca553a871e783333347427a80', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:13.123456+00', '019c7b3d-7ca3-71c8-86cf-2e6314eb2cc8', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xe84c93ff55b7f57b88e59690c634f59c', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:12.123456+00', '019c7b3d-78bb-71c8-86cf-2e6314eb8899', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x0d6a68286b93ec89da2c2b16fb388baf', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:11.123456+00', '019c7b3d-74d3-71c8-86cf-2e6314ebe51f', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x91fabb32a32b42ef33b5af7827faff34', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:10.123456+00', '019c7b3d-70eb-71c8-86cf-2e6314ec494f', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x34f4f0295f5d640514643aa97611628d', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:09.123456+00', '019c7b3d-6d03-71c8-86cf-2e6314eca187', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x0bc53e828d1d83dc5a5772f7d1709852', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:08.123456+00', '019c7b3d-691b-71c8-86cf-2e6314ecf7fc', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xc6fdd553c6a9ceb28498db4b79fcced5', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:07.123456+00', '019c7b3d-6533-71c8-86cf-2e6314ed55fe', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x888d42e44359b2e30e92c2d0965c935f', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:06.123456+00', '019c7b3d-614b-71c8-86cf-2e6314edab29', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xabda10a7748dcf45c9f89630256f6839', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:05.123456+00', '019c7b3d-5d63-71c8-86cf-2e6314ee0389', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xf350ada1dd79429992e878e768949dee', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:04.123456+00', '019c7b3d-597b-71c8-86cf-2e6314ee575f', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x9636899bcb00e44325aecfd998f6db91', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:03.123456+00', '019c7b3d-5593-71c8-86cf-2e6314f15efd', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x6e845c176c0279ba1acb3899ae44173a', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:02.123456+00', '019c7b3d-51ab-71c8-86cf-2e6314f1bc4b', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x13f2284c240e12a965f3018afd79e8bc', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:01.123456+00', '019c7b3d-4dc3-71c8-86cf-2e6314f2116c', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x0f7083e6cc5fd7e4ff55473e3357ad63', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:29:00.123456+00', '019c7b3d-49db-71c8-86cf-2e6314f2643e', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x78517b747919ee2ff9803c6cdfd52b8e', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:59.123456+00', '019c7b3d-45f3-71c8-86cf-2e6314f2b828', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xc654b6898bdb4a8f9024b805eee138a5', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:58.123456+00', '019c7b3d-420b-71c8-86cf-2e6314f30e9d', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x19aab975c80e12f0e19bcf6895aa89d9', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:57.123456+00', '019c7b3d-3e23-71c8-86cf-2e6314f36197', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x6eab8a0ea4507a1260a186311e9de7e0', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:56.123456+00', '019c7b3d-3a3b-71c8-86cf-2e6314f3c1b6', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xe0847f9658fa8ebfec3a4f03514b92e1', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:55.123456+00', '019c7b3d-3653-71c8-86cf-2e6314f41a52', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xcd57c8b2ccf6f1704c138e1c3dffffeb', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:54.123456+00', '019c7b3d-326b-71c8-86cf-2e6314f481f4', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xb076aa18a9f89640cfad6ee6c226ff0e', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:53.123456+00', '019c7b3d-2e83-71c8-86cf-2e6314f4d783', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x7d66db732a9a40203c7bb1ae3696cf17', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:52.123456+00', '019c7b3d-2a9b-71c8-86cf-2e6314f53322', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\xa2cd1040412329234ce86428dc48862d', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 13:28:51.123456+00', '019c7b3d-26b3-71c8-86cf-2e6314f5868a', 'counted', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'counted', NULL, NULL, NULL, '\x00de7030613366a917f3342090b8f7f8', '01a2a950-0e41-7014-86cf-2e6315a81e20', NULL, NULL, NULL);
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-86cf-2e632fbec10d', 'waiting', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'waiting', NULL, NULL, NULL, '\xa6365d37bc696741a7040fb6abec676a', '01a2a950-0ff7-70e1-86cf-2e632fc692d8', NULL, NULL, NULL);

INSERT INTO audit_head VALUES (1, 81, 'example.com/fixture
81
uJZFs4AKoqXrydJukMKp3DAUYBM/oUOyNR6p09E4200=

— example.com/fixture OpgqWiTBnuCFE5fEOmigrBLZs53m8lwF/GQEXtb5azLl1au2qUEXEENGNWT7TTwZIaGLAOIzAXf0BQKcRpL/73B8pQg=
', '\x0100000000000000040f8e6193da7ee34e467201a3c563ac43482635a1ceaee1cb8fcb17a344df34bbbfa40556725bd2b27409ed6554d538e96a4248159abe07e72122fc88b993d9248853e690429106c80e7fc359087b9d1867f8ea715d2a944d8b1066e2a1f325ccd0b22c297ba2e583a20b88f407c20894ef3e6b27955eab26aa5b84f5b6a594e0a1b784a3f805ef7ee698f2ab335734c56cf0ad0a80cac503f954fc673b56ef0d88ae5a6ec5e11e6c6def6a2b3b826afcdb1dd3556b0e68a1cc800d967c736401');

INSERT INTO audit_history VALUES (1, 0, '019c7b75-22bb-71c8-86cf-2e62ed221044', '{"id":"019c7b75-22bb-71c8-86cf-2e62ed221044","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.signing.key","outcome":"SUCCESS","details":{"verifierKey":"example.com/fixture+3a982a5a+ARBPJELT7L72jGJsTIXHTJBpVtfO5aFfhUs6tDIqmr3m"}}');
INSERT INTO audit_history VALUES (2, 3, '019c7b75-22bb-71c8-86cf-2e630010c84d', '{"id":"019c7b75-22bb-71c8-86cf-2e630010c84d","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.hold.place","outcome":"SUCCESS","details":{"filter":["all",["in","tenant","org_1"],["in","actor_id","usr_5"],["less","occurred_at","2026-02-20T14:30:00.123456Z"]],"name":"case 1"}}');
INSERT INTO audit_history VALUES (3, 9, '019c7b75-22bb-71c8-86cf-2e6308ef89c9', '{"id":"019c7b75-22bb-71c8-86cf-2e6308ef89c9","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.purge","outcome":"SUCCESS","details":{"asOf":"2026-02-20T14:30:00.123456Z","count":3,"laterReceipts":["01a2a950-0c12-72af-86cf-2e62f460acbe","01a2a950-0c59-70b2-86cf-2e62f89438a9"],"latestEntry":"2026-02-10T14:30:00.123456Z","policy":{"default":"P7D","modules":{},"tenants":{}},"positions":[[1,2],[5,5]],"receiptsWrittenBy":"1970-01-01T00:00:00Z","times":[["2026-02-10T14:30:00Z","2026-02-10T14:31:00Z"]]}}');
INSERT INTO audit_history VALUES (4, 10, '019c7b75-22bb-71c8-86cf-2e6312e692c2', '{"id":"019c7b75-22bb-71c8-86cf-2e6312e692c2","occurredAt":"2026-02-20T14:30:00.123456Z","tenant":"org_1","action":"audit.forget","outcome":"SUCCESS","details":{"keys":["01a2a950-0c73-72c6-86cf-2e62fa292cf0"]},"subject":"usr_6"}');

INSERT INTO audit_key VALUES ('01a2a950-0cab-71cb-86cf-2e62fd7bbcff', 'org_1', 'usr_8', 1, 'fixture', '\x1c2b1c635839eed7a1fd8e37513c0f577d4467c318e0cfeec040350715cd3fd566e186b9f225f50730e094856edca7f3b8f4c4f37d81a891e9d42ffb');
INSERT INTO audit_key VALUES ('01a2a950-0cac-7058-86cf-2e62fd8552b8', 'org_1', 'usr_7', 1, 'fixture', '\xb28be405e726ee3fb9b3170547f61a1a0652f02ef324aaf12eb95d55c452cf8d4459e9f959939e08d7eee2e71318f07085da856255b7a82749cdcbcc');
INSERT INTO audit_key VALUES ('01a2a950-0c73-72c6-86cf-2e62fa292cf0', 'org_1', 'usr_6', 1, NULL, NULL);

INSERT INTO audit_migration VALUES (2);

INSERT INTO audit_receipt VALUES ('01a2a950-0ff7-70e1-86cf-2e632fc692d8', '\x011040d5a40d399b24fdf7377b126ce39cc6019c7b7522bb71c886cf2e632fbec10d7edc83c66a24d2230dea4861ab1f70c3c18fb3387dff33b77c344f77c9eb5e3c');

INSERT INTO audit_related VALUES ('028be9af-e6e2-69b9-d642-9278c049d2a8', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-86cf-2e62fcf5d259', 'org_1');

INSERT INTO audit_schema VALUES (1, 1);

INSERT INTO audit_sealed_receipt VALUES ('01a2a950-0c50-709e-86cf-2e62f80a97e9', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a2a950-0c59-70b2-86cf-2e62f89438a9', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a2a950-0c5e-72cc-86cf-2e62f8e8b852', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a2a950-0c84-7054-86cf-2e62fb22f184', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a2a950-0cc0-720e-86cf-2e62febd3499', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a2a950-0e41-7014-86cf-2e6315a81e20', 11);

INSERT INTO audit_segment VALUES (0, 1, '\xd408263ba7f26fd0aee22643c3556a26ae9a67785bd0675ac12cd871c5799e5a', NULL, NULL);
INSERT INTO audit_segment VALUES (3, 1, '\x518062970ae37bd6c711c6f648c4e05935f231c10518fa01b19eaa2e1c75e17e9b2b4cbdde7d385892511054f3e1b5a270a3511552f4c14984b09b54cafb074432206a978b1e38b5abbc03ec3c6d96227e30381dad20161e14aac8b59b9a5eea', NULL, NULL);
INSERT INTO audit_segment VALUES (4, 5, '\x273b113e78829600d8c1f092fe80096233d099955ef0ede81ac62513129a74d0b920af9d0077eb728e4c44edc14d7ff6796d340d819a64bdb53dd998d42c0b19f6244e5790cd776f128222b275f08d74576240d0d869feced966084c362ca8c6', '\x0101a2a9500c50709e86cf2e62f80a97e900000042011018db1ff95321056af08c71aaabe67f50019c47f58abb71c886cf2e62f7f97ce0a21e6f5fcd724752a6330c2c9f87d0570b59f753ace48275c3d4f9adb2a1602a01a2a9500c5970b286cf2e62f89438a9000000420110caef9ea83a2d4a159c82285c54af5f94019c47f58abb71c886cf2e62f88a36b06324d8b1c5198bbee5bf5fa10cb81e9014bd8e135ec710ed94f0dffa6e55146801a2a9500c5e72cc86cf2e62f8e8b8520000004201107398698305a0aa29d88d4966f7ce17da019c7b74385b71c891b5517a494348580c2085ab6e12ec4d8b03bb7603f1fa08e1fcbf5f2a52071e0d8a7a02f4f0368501a2a9500c84705486cf2e62fb22f1840000004201109bdea6d68bb25b4a281c506ef06ea89e019c7b7522bb71c886cf2e62f95a1db0a438d3d5a4681120565fc22c1b7d5815a471e43c5996391735207273929189d301a2a9500cc0720e86cf2e62febd3499000000420110312c869f82adece74b85f2c005812268019c7b7522bb71c886cf2e62fcf5d259f6244e5790cd776f128222b275f08d74576240d0d869feced966084c362ca8c6a93d13a4', '2026-02-10 14:30:00.123456+00');
INSERT INTO audit_segment VALUES (9, 1, '\x872aecb9e047e5d0a78afa4356f0fb84e4c5b9038bac74826d04d35b3991e44e113d2cf47e4733b0e26c92c221960279bff64420fc14c4a6e2f5008bdaa97e7f', NULL, NULL);
INSERT INTO audit_segment VALUES (1, 2, '\xd1de05af03e3c3977ff68a67885ca152a7e2cdd5a6d88a50c7d5dd1c91443dcdbf0e614205657009afcb696092395d70860725f431ec1bc90872b42f12eee4b09a51414e68153c1fd995cc41f8fdde069777b5ed35563551a51d8667a141d647', NULL, NULL);
INSERT INTO audit_segment VALUES (10, 1, '\xda1ee2d0dbb704a8a80a7ea2295db7349787a90205fd8a6701eea75e27ab1485', NULL, NULL);
INSERT INTO audit_segment VALUES (11, 70, '\x49a34f966cce4dd60f6d7d59b78ac6ece45e57b27702750c5bb9b65f4fabc006544c734fb450e2a759a7e9511fdf25519f361a45aca833a8e20f5d53cf058ab8caf28c043e0a16393d77804f84415cffc458f62334321c8f0eadfcae9982e228b3c74821736f0f0388807eb6c2c7b7923f5693ccd2e5bdd0becb8e7dd2a7eb0701bd18e9b1f8678564ba108405157e2b4c92040093793412072bc65fb1cf9e4aca20c73210616cd31ecafda041d8b129b152952ade6a35267431f81aa122b1b13a1ad6cc88325a2ada4330f1966d46f9fd110b524579d348118dc07ffd68e7f313b3123d0dc870e832e21e48e2ff90d3c3a758d987b9625fa8e4f535e4d1b070d3f7ee3a61e62c07253cd819e968c13470d00f8659f91965265de707237674b9bfa40556725bd2b27409ed6554d538e96a4248159abe07e72122fc88b993d9248853e690429106c80e7fc359087b9d1867f8ea715d2a944d8b1066e2a1f325ccd0b22c297ba2e583a20b88f407c20894ef3e6b27955eab26aa5b84f5b6a594e0', '\x0101a2a9500e41701486cf2e6315a81e2000000d3201108648a4cd2dfb930b803a3fb9413954e2019c7b3e343b71c886cf2e6314c1433149a34f966cce4dd60f6d7d59b78ac6ece45e57b27702750c5bb9b65f4fabc006019c7b3e305371c886cf2e6314c260d1edf1e08282ea851f4efd1d669e492d6da10cefd87754a9957d114bc9857ba9a0019c7b3e2c6b71c886cf2e6314c2d23b9c01d37889cf529ea8aab81c894dde3c2f7f0b82fe0b959dab928287412d6c1e019c7b3e288371c886cf2e6314c334947ceb77a2c035b03f936c56d6b178a581a63b934fd33d943da0620b8515630be2019c7b3e249b71c886cf2e6314c394bd2e5d228eb8df01511c2a42741007f34e2b32bf487f44b6c618c062413202515c019c7b3e20b371c886cf2e6314c3f5c39fff81106413fe898ab6113eaff2729dcc314d5f8a5e02d6788bc189914ffc75019c7b3e1ccb71c886cf2e6314c46433b7b1e25d5f1737f175ace3c325073346c6bc52497aa0405fd98f08d9031e7383019c7b3e18e371c886cf2e6314c4c041e966fde1cde9048ba420c8676a02c59152cabd2164601deb79000b44827c87fa019c7b3e14fb71c886cf2e6314c5209c0e0895ac9277a2913e81ed4c0b397c9b1f00212919083b9529ca7e4fde7eff30019c7b3e111371c886cf2e6314c5840e3baad70256e73afe970a16c4bc9fe5c26566329e3bab44747ae4f7f851a3cc91019c7b3e0d2b71c886cf2e6314c5e8a2c30496215aa2b2a9af8123a98152f2705384b2f84d79ae96a7fb6922ec780f16019c7b3e094371c886cf2e6314c641498715312afd688457fdb3d5b97bbf1e843830ecc45aae49881b46404acd908e60019c7b3e055b71c886cf2e6314cf0e975a2878358fcaa6671e824704b4423180c30309a7c718f05715f76d70a29e6c1e019c7b3e017371c886cf2e6314cf85205a68fccc84b35ac62171137baabfc05225165d0fdbe60d8c07b6b6e09d12481d019c7b3dfd8b71c886cf2e6314cfe278f801cd6a65ffca5d8f8e66ddcb331bf05f277b30bee2ecfd3c3a4eedb26d4c67019c7b3df9a371c886cf2e6314d0370ddac459896c0d414086feedaf90d242b6a6a52acebf7161450a757ff2ed77ebcf019c7b3df5bb71c886cf2e6314d08e86fb3f38a26063b9120cf1dfe831e1aab81b15e335856d4518e7e7c4197065d414019c7b3df1d371c886cf2e6314d0e696c81c90629769d04d0aa16de63fef3a4c630247bed1ba267926d4afc973b29410019c7b3dedeb71c886cf2e6314d65d4afaf271a8ec5009429332294b3f206ad4d32b848ad258cfb3c0aa919afcfa3b41019c7b3dea0371c886cf2e6314d6d5bef25b13860473d72149d9645d36d97b2b4205c3c25893f31fcec5f33121c55e08019c7b3de61b71c886cf2e6314d73244d3693552e06e6aca35ae45e610974aa54d4229fa7ce9dd0a18008fc0ec8de99d019c7b3de23371c886cf2e6314d78d89f52454fdf68cea7e1345d4e10bdedc9451e14f3367ec8ce4118f850f14777b27019c7b3dde4b71c886cf2e6314d7ee2af2a54949b04e45e5a002abb6632bc63ff927c0d9e6a515ff1818adafd83b7ebc019c7b3dda6371c886cf2e6314d9bbfd996f6dfcee5d286b0cb59c26c2d3bfbe5994c0cb43519b8faef603493340e765019c7b3dd67b71c886cf2e6314da2ee494706d69cb5945c4b853f5b2f254bdfbf0e2dfed00e9246503667c9711dc036d019c7b3dd29371c886cf2e6314da8d90344a1443199a6ae531fd7b4db85174c10a0e63e5d91d8e052dfde8b7edc6f6f7019c7b3dceab71c886cf2e6314daed3712648f3aa30ce0964bb51997070d9d2a6b4f63e41ed76dbad38cf4a559d421c4019c7b3dcac371c886cf2e6314db4804f9db507782539db0bb2717e0eb13ad7ee9f4934cd6d48e78fbd59cd56b554a5e019c7b3dc6db71c886cf2e6314dba46b5efb098a2e04ba6ed5b5bc4a990b1e8d28fa9dd92bdbe899d327995057f0c62b019c7b3dc2f371c886cf2e6314dbfa86cd0e6f77d686db500cd75e80c42e7d0afa4fad2343bf7169279d763ee7a2c8a0019c7b3dbf0b71c886cf2e6314dc5535657c0f7f5cb643872f03e88731ab287a57b283d2ce6ae61557bd604319e2ad90019c7b3dbb2371c886cf2e6314dcb034f5d3a48390a8ff0a2d9a5017acea443e65e6e7832b6477cbccb4db296364c258019c7b3db73b71c886cf2e6314dd05e1470327255703004d0d651cdb8d2272f3cc349df2e09030189c6b8bcf5766ddc8019c7b3db35371c886cf2e6314de877f87d3e5c7db14fd2f2e5fcaf72492dec25b476c904134b33c4b6c5385294be7a6019c7b3daf6b71c886cf2e6314defacacd61edfa263566e7bb1b0501dc033e5eb13702149afc69d428665b802a82929f019c7b3dab8371c886cf2e6314df6d0f5f5581c4a7e4e9b001c68a5bcecc8f7060b362947290f3c6a94902a1e7778a12019c7b3da79b71c886cf2e6314dfdaf458afbbf33067ea4bca56efb202c4e597b645ecbf94a65c56476a2a244ea89cfd019c7b3da3b371c886cf2e6314e038c4491333301a7fd4a68849445305c6f3b2dc1d695f09c813ec0a21f224a95addee019c7b3d9fcb71c886cf2e6314e08eadf3889f28d3fbd64f59a7fa6f492d9d8df92399361a8d51be32fe64c20c6f9707019c7b3d9be371c886cf2e6314e0e57205c146a61eacf413ee53832706a98a11a17e508d3a5ad14b96a37283d4ce5ce8019c7b3d97fb71c886cf2e6314e13c889bc031e96d0a1afde78cf0c9b479d46c3fb0f5bc0514fb5309c082497eba89d9019c7b3d941371c886cf2e6314e198097b9ed9a75358dfc8eb0d3bd2b11563c0eb0e95146445267c835e533bfa0e045d019c7b3d902b71c886cf2e6314e20e42839433b40e01c90d25e3aa7fc7387d7cdd5d4e13d50497c5e9cb72944c5e164f019c7b3d8c4371c886cf2e6314e4ad62fc19ef6bd6f14b20b154d08ba41fce818c40d42e419b776a04c22b2fbc5cc2a0019c7b3d885b71c886cf2e6314ea190e4928981b974c9564734f7d6f103813011dbf0d8e5a8c049d954076d89f272cc2019c7b3d847371c886cf2e6314ea74e9997b6bc41457ed2bd7c7cc4c392259aa67bfba3fa2a9dd53dfd0c155b7983aaa019c7b3d808b71c886cf2e6314ead0ce95dbfbe06e38e536e5450060dc8819d41fd8b250333ae853cee4f1e2424c1ad9019c7b3d7ca371c886cf2e6314eb2cc8b103e0a531827c8e7ea3b649039b9f6e3f5c0e563a02ace18e7d4b9770758811019c7b3d78bb71c886cf2e6314eb889960b258a995bcd5c17f2af62f76e2b384345e4d4047571734306678f7e5b8b7a9019c7b3d74d371c886cf2e6314ebe51f2dabdd4dbe640d0fdff76567243ac54a014ca03aab7eb785b93c7b4fd58ac46f019c7b3d70eb71c886cf2e6314ec494fae35330f938d7005d2d9ef9ac166dbe9e8fb0b9eb41befe224214054d301bd8c019c7b3d6d0371c886cf2e6314eca1875676f9c326d5e0ff0f3bc3960eaa53ed31df9cbf3cdedc369ad3f9e41ae21679019c7b3d691b71c886cf2e6314ecf7fc80cfbf3476ceae41f624dd1bff2bfb1a784ef60c8efb828a27c7a18243074cdf019c7b3d653371c886cf2e6314ed55fec6ad397441f3789140fc580b9514a8a9e5dbf0aac246dc042ae21aab7fe49b96019c7b3d614b71c886cf2e6314edab2907686189174e38c104785635161d8558ef1dc9b5dcf822f52e132ce744832bbb019c7b3d5d6371c886cf2e6314ee038920b5a627cb9b2dd2071cd47c300229d87130e7e25638a15927dfd48785f30258019c7b3d597b71c886cf2e6314ee575fe39a79254d64b32f299d13714a5c660e13af9f27af6a304727a40734d7cb087f019c7b3d559371c886cf2e6314f15efd5686fa01b5a9693336f9dbe17c1ae3a7eaaeef72611040e2626e88f309251e6b019c7b3d51ab71c886cf2e6314f1bc4b200055d8b6294eafd37c7bf72d2bbbc55ac848d72db99a01012eb3b50ba1e965019c7b3d4dc371c886cf2e6314f2116c87108788ee509b67a2ac5e4a08c4eb7749971161820b56ab1a5d739e3e102e7d019c7b3d49db71c886cf2e6314f2643e28b06e319fa0a10de4c8acfee95ecb5defde18421115b871e10886ea3e306d98019c7b3d45f371c886cf2e6314f2b828398cec05b3a9a863146b8de39824e2f89f4683cf46f3594b667985281aa8b53e019c7b3d420b71c886cf2e6314f30e9d407236bbac85710ea57c55701280ffb1ff9aac479d52bd9e2103686517ee5d5f019c7b3d3e2371c886cf2e6314f361976b4fe0c2c5f1348c3deb0fd6e9fda8350b528e3ab405b529637f111da7a4df06019c7b3d3a3b71c886cf2e6314f3c1b681ac45782d47f09923c83f5849f5f2c0b91bd1f8eebc1d3f657c09cd23644e66019c7b3d365371c886cf2e6314f41a522091d28411ab6b081e4264717ea875d48e5d2daaf3e99fee0d5e4deebfe31d02019c7b3d326b71c886cf2e6314f481f440252f5508baf98772d2a7b0163d5465aa604b6f5c1596c85a05b7ab00700a6f019c7b3d2e8371c886cf2e6314f4d783f5619aabe599a5886d0d44eb4c16c1d30d3d6281623082a5c2074b7003b8e58b019c7b3d2a9b71c886cf2e6314f533222e9e2e6993e669e1b0ea89e77ce359b7c45392641cc3022d47d83674aca1d69e019c7b3d26b371c886cf2e6314f5868ad0b22c297ba2e583a20b88f407c20894ef3e6b27955eab26aa5b84f5b6a594e0b3492410', '2026-02-20 13:28:51.123456+00');

INSERT INTO audit_state VALUES ('retention 43d367440abd11d76f1d5d1a285da368', '2026-12-24 18:28:45.176136+00', '\x7b2261726368697665223a66616c73652c22706f6c696379223a7b2264656661756c74223a22503744222c226d6f64756c6573223a7b7d2c2274656e616e7473223a7b7d7d7d');

INSERT INTO audit_total VALUES ('lock', '2026-02-20 14:30:00.123456+00', '\x00');
INSERT INTO audit_total VALUES ('0000000000000000-00064b42418fac41-j-c473cbdb-8fd1-3eca-d8e1-40235b2e94cd', '2026-02-20 14:30:00.123456+00', '\x789c636260cd2f4a8f3764e577cacfcfcecc4bd72b2d48492c494d614fce2fcd03d29c6940f9fc9292d43c968cd49c149eccbcb2fccce454bd82c4cc14460e277f7f6f4f3ff760267637474f9fd02057f6e0506767d7e06046f6248879ccaca5c545f1a660d20c4c9a33086c9d54c1c4c0c4c0e0ca08a618e57f7555b000598c8cfbd959c12260c0ccc8c00ce43131020044e72998');
INSERT INTO audit_total VALUES ('root', '2026-02-20 14:30:00.123456+00', '\x01000000000000000b27cc240ff91e6e95000000000000000400c1d8be8ca4e89203004a016ac473cbdb8fd13ecad8e140235b2e94cd6acaafb2');

ALTER TABLE ONLY audit_entry
    ADD CONSTRAINT audit_entry_pkey PRIMARY KEY (tenant, occurred_at, id);

ALTER TABLE ONLY audit_entry_past
    ADD CONSTRAINT audit_entry_future_pkey PRIMARY KEY (tenant, occurred_at, id);

ALTER TABLE ONLY audit_entry_p202602
    ADD CONSTRAINT audit_entry_new0_pkey PRIMARY KEY (tenant, occurred_at, id);

ALTER TABLE ONLY audit_entry_p202603
    ADD CONSTRAINT audit_entry_new1_pkey PRIMARY KEY (tenant, occurred_at, id);

ALTER TABLE ONLY audit_entry_p202604
    ADD CONSTRAINT audit_entry_new2_pkey PRIMARY KEY (tenant, occurred_at, id);

ALTER TABLE ONLY audit_entry_future
    ADD CONSTRAINT audit_entry_new3_pkey PRIMARY KEY (tenant, occurred_at, id);

ALTER TABLE ONLY audit_head
    ADD CONSTRAINT audit_head_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_history
    ADD CONSTRAINT audit_history_pkey PRIMARY KEY (number);

ALTER TABLE ONLY audit_key
    ADD CONSTRAINT audit_key_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_migration
    ADD CONSTRAINT audit_migration_pkey PRIMARY KEY (version);

ALTER TABLE ONLY audit_receipt
    ADD CONSTRAINT audit_receipt_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_related
    ADD CONSTRAINT audit_related_pkey PRIMARY KEY (resource_hash, entry_time, entry_id);

ALTER TABLE ONLY audit_schema
    ADD CONSTRAINT audit_schema_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_sealed_receipt
    ADD CONSTRAINT audit_sealed_receipt_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_segment
    ADD CONSTRAINT audit_segment_pkey PRIMARY KEY (first_position);

ALTER TABLE ONLY audit_state
    ADD CONSTRAINT audit_state_pkey PRIMARY KEY (name);

ALTER TABLE ONLY audit_total
    ADD CONSTRAINT audit_total_pkey PRIMARY KEY (name);

CREATE INDEX audit_entry_by_action ON ONLY audit_entry USING btree (action, occurred_at, id, tenant);

CREATE INDEX audit_entry_by_actor ON ONLY audit_entry USING btree (actor_id, occurred_at, id, tenant);

CREATE INDEX audit_entry_by_resource ON ONLY audit_entry USING btree (resource_type, resource_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_entry_by_time ON ONLY audit_entry USING btree (occurred_at, id);

CREATE INDEX audit_entry_future_action_occurred_at_id_tenant_idx ON audit_entry_past USING btree (action, occurred_at, id, tenant);

CREATE INDEX audit_entry_future_actor_id_occurred_at_id_tenant_idx ON audit_entry_past USING btree (actor_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_entry_future_occurred_at_id_idx ON audit_entry_past USING btree (occurred_at, id);

CREATE INDEX audit_entry_future_resource_type_resource_id_occurred_at_id_idx ON audit_entry_past USING btree (resource_type, resource_id, occurred_at, id, tenant);

CREATE INDEX audit_entry_new0_action_occurred_at_id_tenant_idx ON audit_entry_p202602 USING btree (action, occurred_at, id, tenant);

CREATE INDEX audit_entry_new0_actor_id_occurred_at_id_tenant_idx ON audit_entry_p202602 USING btree (actor_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_entry_new0_occurred_at_id_idx ON audit_entry_p202602 USING btree (occurred_at, id);

CREATE INDEX audit_entry_new0_resource_type_resource_id_occurred_at_id_t_idx ON audit_entry_p202602 USING btree (resource_type, resource_id, occurred_at, id, tenant);

CREATE INDEX audit_entry_new1_action_occurred_at_id_tenant_idx ON audit_entry_p202603 USING btree (action, occurred_at, id, tenant);

CREATE INDEX audit_entry_new1_actor_id_occurred_at_id_tenant_idx ON audit_entry_p202603 USING btree (actor_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_entry_new1_occurred_at_id_idx ON audit_entry_p202603 USING btree (occurred_at, id);

CREATE INDEX audit_entry_new1_resource_type_resource_id_occurred_at_id_t_idx ON audit_entry_p202603 USING btree (resource_type, resource_id, occurred_at, id, tenant);

CREATE INDEX audit_entry_new2_action_occurred_at_id_tenant_idx ON audit_entry_p202604 USING btree (action, occurred_at, id, tenant);

CREATE INDEX audit_entry_new2_actor_id_occurred_at_id_tenant_idx ON audit_entry_p202604 USING btree (actor_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_entry_new2_occurred_at_id_idx ON audit_entry_p202604 USING btree (occurred_at, id);

CREATE INDEX audit_entry_new2_resource_type_resource_id_occurred_at_id_t_idx ON audit_entry_p202604 USING btree (resource_type, resource_id, occurred_at, id, tenant);

CREATE INDEX audit_entry_new3_action_occurred_at_id_tenant_idx ON audit_entry_future USING btree (action, occurred_at, id, tenant);

CREATE INDEX audit_entry_new3_actor_id_occurred_at_id_tenant_idx ON audit_entry_future USING btree (actor_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_entry_new3_occurred_at_id_idx ON audit_entry_future USING btree (occurred_at, id);

CREATE INDEX audit_entry_new3_resource_type_resource_id_occurred_at_id_t_idx ON audit_entry_future USING btree (resource_type, resource_id, occurred_at, id, tenant);

CREATE UNIQUE INDEX audit_history_by_id ON audit_history USING btree (id);

CREATE INDEX audit_key_by_master ON audit_key USING btree (master_key_id);

CREATE INDEX audit_key_by_owner ON audit_key USING btree (tenant, person);

CREATE INDEX audit_related_by_entry ON audit_related USING btree (entry_time, entry_id);

ALTER INDEX audit_entry_by_action ATTACH PARTITION audit_entry_future_action_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_actor ATTACH PARTITION audit_entry_future_actor_id_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_time ATTACH PARTITION audit_entry_future_occurred_at_id_idx;

ALTER INDEX audit_entry_pkey ATTACH PARTITION audit_entry_future_pkey;

ALTER INDEX audit_entry_by_resource ATTACH PARTITION audit_entry_future_resource_type_resource_id_occurred_at_id_idx;

ALTER INDEX audit_entry_by_action ATTACH PARTITION audit_entry_new0_action_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_actor ATTACH PARTITION audit_entry_new0_actor_id_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_time ATTACH PARTITION audit_entry_new0_occurred_at_id_idx;

ALTER INDEX audit_entry_pkey ATTACH PARTITION audit_entry_new0_pkey;

ALTER INDEX audit_entry_by_resource ATTACH PARTITION audit_entry_new0_resource_type_resource_id_occurred_at_id_t_idx;

ALTER INDEX audit_entry_by_action ATTACH PARTITION audit_entry_new1_action_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_actor ATTACH PARTITION audit_entry_new1_actor_id_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_time ATTACH PARTITION audit_entry_new1_occurred_at_id_idx;

ALTER INDEX audit_entry_pkey ATTACH PARTITION audit_entry_new1_pkey;

ALTER INDEX audit_entry_by_resource ATTACH PARTITION audit_entry_new1_resource_type_resource_id_occurred_at_id_t_idx;

ALTER INDEX audit_entry_by_action ATTACH PARTITION audit_entry_new2_action_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_actor ATTACH PARTITION audit_entry_new2_actor_id_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_time ATTACH PARTITION audit_entry_new2_occurred_at_id_idx;

ALTER INDEX audit_entry_pkey ATTACH PARTITION audit_entry_new2_pkey;

ALTER INDEX audit_entry_by_resource ATTACH PARTITION audit_entry_new2_resource_type_resource_id_occurred_at_id_t_idx;

ALTER INDEX audit_entry_by_action ATTACH PARTITION audit_entry_new3_action_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_actor ATTACH PARTITION audit_entry_new3_actor_id_occurred_at_id_tenant_idx;

ALTER INDEX audit_entry_by_time ATTACH PARTITION audit_entry_new3_occurred_at_id_idx;

ALTER INDEX audit_entry_pkey ATTACH PARTITION audit_entry_new3_pkey;

ALTER INDEX audit_entry_by_resource ATTACH PARTITION audit_entry_new3_resource_type_resource_id_occurred_at_id_t_idx;

