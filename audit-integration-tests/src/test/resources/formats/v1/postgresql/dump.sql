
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
    receipt uuid NOT NULL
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
    receipt uuid NOT NULL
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
    receipt uuid NOT NULL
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
    receipt uuid NOT NULL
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
    receipt uuid NOT NULL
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
    receipt uuid NOT NULL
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

CREATE TABLE audit_receipt (
    id uuid NOT NULL,
    content bytea NOT NULL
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

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_future FOR VALUES FROM ('2026-05-01 00:00:00+00') TO (MAXVALUE);

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202602 FOR VALUES FROM ('2026-02-01 00:00:00+00') TO ('2026-03-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202603 FOR VALUES FROM ('2026-03-01 00:00:00+00') TO ('2026-04-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202604 FOR VALUES FROM ('2026-04-01 00:00:00+00') TO ('2026-05-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_past FOR VALUES FROM (MINVALUE) TO ('2026-02-01 00:00:00+00');

INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-10 14:30:00.123456+00', '019c47f5-8abb-71c8-82f0-4d3dedd9e073', 'held', NULL, 'SUCCESS', 'usr_5', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'held', NULL, 'usr_5', NULL, '\x0cc4fed6c705a1fd6fb8ab846b7e8b16', '01a29785-d55e-7077-82f0-4d3dedd9e074');
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:29:00.123456+00', '019c7b74-385b-71c8-91b5-517a49434858', 'invoice.paid', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'invoice.paid', NULL, NULL, NULL, '\xdb25ae759b3b733ba13448310585eda3', '01a29785-d59b-709c-82f0-4d3dedd9e077');
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-82f0-4d3dedd9e078', 'forgotten', NULL, 'SUCCESS', 'usr_6', NULL, NULL, NULL, NULL, NULL, NULL, 'AQGil4XVrHFHgvBNPe3Z4HnS42CWkrspSgXAWs3yEhkZ3ovxz4UnDUQbM2wWih/fE73BIIUtIHFz', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 16, '2026-02-20 14:30:00.123456+00', 0, 'forgotten', NULL, 'usr_6', NULL, '\x4ec2de5dd50ed7c6253ecf4866fb8ec4', '01a29785-d5d1-70b6-82f0-4d3dedd9e07a');
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-82f0-4d3dedd9e07b', 'Booking.updated', 'BOOKINGS', 'FAILURE', 'usr_7', '=Zoë Straßer 😀', 'booking', 'bkg_4', 'AQGil4XV9nKIgvBNPe3Z4HxqRqEQcBooVPewGOzHhkJGRPspHscQZsr4Zk1DdlvzEBBgsbY=', '{"price":1.50,"note":"a\u0000b","password":"[REDACTED]"}', '[{"op":"replace","path":"/stay/nights","before":2,"after":4}]', 'AQGil4XV93HLgvBNPe3Z4H3jTDZK3U9XET/nyfCKWH//hen1F8o+MOM5KncjcVNR21R9NVv0lLrRbxBCqaU=', 'Browser', 'rrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrr~d87191c3638cf01fac5a8cbf3a9c83c1', 'key_1', 'usr_8', 12000, 'requestId', NULL, 18, '2026-02-20 14:30:00.123456+00', 0, 'booking.updated', '=zoë strasser 😀', 'usr_7AbookingAbkg_4', 'eMsk6ww0lP ECAGxkgusM z8qFKvoxAW KyARwFW2qf AA5L0OGOda efpciEkcjq', '\x1e1e4084fa66cf2d2852fc42e3076271', '01a29785-d612-7026-82f0-4d3dedd9e07e');
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-82f0-4d3dedd9e082', 'waiting', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'waiting', NULL, NULL, NULL, '\xc648b194bb846707417d5379cb2e23b0', '01a29785-db6e-73d3-82f0-4d3dedd9e083');

INSERT INTO audit_head VALUES (1, 11, 'example.com/fixture
11
XpuERCLtpbuOd5gRn0IIqwwJFQ2nfSee305gnl45qeM=

— example.com/fixture a9bdK7T8Ek+gGMLH1UYUuJlTjOtXqJ54pziic/1xX+Ga977yRIG9RdYclIiUEmjQiwZXaMrLkKFLpkTuXI7KR09DrgE=
', '\x010000000000000004e0432220a6594323e44e38f6fb3a4e74be014767541b049ff1a5cd787deb9dd67c498d27993fd96078e3089b5f24c46e1e959584730d93b1e178fbf73ce5cf255b3cae07687b35a230c62409a7a0cffc0646d14ffb6c92fef37732de7efef4136064d358f3718af0eca58288e6554407616abc6922d3aefc9e89f8e4cb6bc63cdc8f8d3949c95b33b96a688357a3575779a1e2a24353ae823856c17ddbeefc6ea6ee94363f49e884888b41fa92392854a7b13097755079973d4068177c48040b');

INSERT INTO audit_history VALUES (1, 0, '019c7b75-22bb-71c8-82f0-4d3dedd9e06f', '{"id":"019c7b75-22bb-71c8-82f0-4d3dedd9e06f","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.signing.key","outcome":"SUCCESS","details":{"verifierKey":"example.com/fixture+6bd6dd2b+ATGnw6QTRqMTeb6j/lO8HlXaJRFpEaTlvY4/SGyZ4ciJ"}}');
INSERT INTO audit_history VALUES (2, 3, '019c7b75-22bb-71c8-82f0-4d3dedd9e07f', '{"id":"019c7b75-22bb-71c8-82f0-4d3dedd9e07f","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.hold.place","outcome":"SUCCESS","details":{"filter":["all",["in","tenant","org_1"],["in","actor_id","usr_5"],["less","occurred_at","2026-02-20T14:30:00.123456Z"]],"name":"case 1"}}');
INSERT INTO audit_history VALUES (3, 9, '019c7b75-22bb-71c8-82f0-4d3dedd9e080', '{"id":"019c7b75-22bb-71c8-82f0-4d3dedd9e080","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.purge","outcome":"SUCCESS","details":{"asOf":"2026-02-20T14:30:00.123456Z","count":3,"policy":{"default":"P7D","modules":{},"tenants":{}},"positions":[[1,2],[5,5]]}}');
INSERT INTO audit_history VALUES (4, 10, '019c7b75-22bb-71c8-82f0-4d3dedd9e081', '{"id":"019c7b75-22bb-71c8-82f0-4d3dedd9e081","occurredAt":"2026-02-20T14:30:00.123456Z","tenant":"org_1","action":"audit.forget","outcome":"SUCCESS","details":{"keys":["01a29785-d5ac-7147-82f0-4d3dedd9e079"]},"subject":"usr_6"}');

INSERT INTO audit_key VALUES ('01a29785-d5f6-7288-82f0-4d3dedd9e07c', 'org_1', 'usr_8', 1, 'fixture', '\xe47138f17029b938e69b647cbcab27feb86bfd76512c4ba135881cd76cce236de5266d3c975ca37637235f008fd3aadf6155a55f2989c09e9d824f76');
INSERT INTO audit_key VALUES ('01a29785-d5f7-71cb-82f0-4d3dedd9e07d', 'org_1', 'usr_7', 1, 'fixture', '\x5389d6dd04dd27d81670ae58b3a8da84cbdb6363ea7a71afc4ce657441b32dabf60dd893554602d87fe512d738c8f9fdcb876c94ac1770ee8dd1df56');
INSERT INTO audit_key VALUES ('01a29785-d5ac-7147-82f0-4d3dedd9e079', 'org_1', 'usr_6', 1, NULL, NULL);

INSERT INTO audit_receipt VALUES ('01a29785-db6e-73d3-82f0-4d3dedd9e083', '\x011055c05952bea5b29fc367b7613f6d5cca019c7b7522bb71c882f04d3dedd9e082083fcd12656a04a779074d9954a24dcf0281a236507eef6faa7fdbbadc5e0157');

INSERT INTO audit_schema VALUES (1, 1);

INSERT INTO audit_sealed_receipt VALUES ('01a29785-d55e-7077-82f0-4d3dedd9e074', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29785-d565-72aa-82f0-4d3dedd9e076', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29785-d59b-709c-82f0-4d3dedd9e077', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29785-d5d1-70b6-82f0-4d3dedd9e07a', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29785-d612-7026-82f0-4d3dedd9e07e', 4);

INSERT INTO audit_segment VALUES (0, 1, '\x432bcc2fae090012868b8e6cd77a74d84bbdfd0fc4dc91ccaa3fd22895a9302b', NULL, NULL);
INSERT INTO audit_segment VALUES (3, 1, '\x37e492dc6bd05e9d3998928f4d3d4249fe8def7c5841ccc1accfe125169e2c6720c2a091da95c91ac1638e5a612cac0d60adf90af3b8642d4958ad502ad4fed0a6a915d692b758f7ebd9fd5e47028bb4bbd8c7ef283cd293ea6e618db14e749e', NULL, NULL);
INSERT INTO audit_segment VALUES (4, 5, '\x02843b323f5acefc6065a145dec625bf654a5fb80f8aef85df8add1fa440fb267c498d27993fd96078e3089b5f24c46e1e959584730d93b1e178fbf73ce5cf252de67ccfbaae95eb6048a27fd1b662160ad7e1f822a09b4a6959bc1dc91bec22', '\x0101a29785d55e707782f04d3dedd9e074000000420110fb34158ae12a08e7022a95763a92139a019c47f58abb71c882f04d3dedd9e073055925ec05e28bfd5c53034f7f4754920a58bc2292143f609549b270e4030d1301a29785d56572aa82f04d3dedd9e076000000420110e809a8fead5f32d44e1f49dd79f4e3d9019c47f58abb71c882f04d3dedd9e075ab06769492840b15b396af1a9e3e1ddb729499e1d97927b8be558ecd52f2f12301a29785d59b709c82f04d3dedd9e07700000042011069788c18929659f0b4a40cefaef6d8fd019c7b74385b71c891b5517a49434858f48c2ac6c39b0f9dcec0f79d90eecb43b15026ee9d3f47ec4e0a72787df1ec9e01a29785d5d170b682f04d3dedd9e07a000000420110ba89693ad1ab1ee0783bf4cc3e28e24e019c7b7522bb71c882f04d3dedd9e07872abddfba9acfbfbd1410135a7e688d5c3eb50ca1473dfd86a6847916aa2d5cc01a29785d612702682f04d3dedd9e07e000000420110ba80cced4e7b7889b48f0734eb0f0263019c7b7522bb71c882f04d3dedd9e07b2de67ccfbaae95eb6048a27fd1b662160ad7e1f822a09b4a6959bc1dc91bec22c3d2afa1', '2026-02-10 14:30:00.123456+00');
INSERT INTO audit_segment VALUES (9, 1, '\xda98ff1c2c8a7d78877091e9762951aa30c728eb70e9d386c5c6baaf75c6ab575b3cae07687b35a230c62409a7a0cffc0646d14ffb6c92fef37732de7efef413', NULL, NULL);
INSERT INTO audit_segment VALUES (1, 2, '\xcc5caddeddcb5cc68e1235fde5a61214bdea21e0a9d97147213899575739c9c374b88f4dc3e6f62e326dadbb687ec70476b0e7516183a13fd94e9c4e63ad51c693fdf594aa1aefd64398452bef2c94f31359e56b0a1b898e254210bd23fe1a89', NULL, NULL);
INSERT INTO audit_segment VALUES (10, 1, '\x6064d358f3718af0eca58288e6554407616abc6922d3aefc9e89f8e4cb6bc63c', NULL, NULL);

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

ALTER TABLE ONLY audit_receipt
    ADD CONSTRAINT audit_receipt_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_schema
    ADD CONSTRAINT audit_schema_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_sealed_receipt
    ADD CONSTRAINT audit_sealed_receipt_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_segment
    ADD CONSTRAINT audit_segment_pkey PRIMARY KEY (first_position);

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

