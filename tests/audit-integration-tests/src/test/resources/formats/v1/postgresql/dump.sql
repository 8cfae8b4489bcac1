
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
ALTER TABLE ONLY audit_receipt ALTER COLUMN content SET STORAGE EXTERNAL;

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

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_future FOR VALUES FROM ('2026-05-01 00:00:00+00') TO (MAXVALUE);

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202602 FOR VALUES FROM ('2026-02-01 00:00:00+00') TO ('2026-03-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202603 FOR VALUES FROM ('2026-03-01 00:00:00+00') TO ('2026-04-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_p202604 FOR VALUES FROM ('2026-04-01 00:00:00+00') TO ('2026-05-01 00:00:00+00');

ALTER TABLE ONLY audit_entry ATTACH PARTITION audit_entry_past FOR VALUES FROM (MINVALUE) TO ('2026-02-01 00:00:00+00');

INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-10 14:30:00.123456+00', '019c47f5-8abb-71c8-9bf5-94e1292e8638', 'held', NULL, 'SUCCESS', 'usr_5', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'held', NULL, 'usr_5', NULL, '\x96fc5d0a2a0b1b6cfdf561c09201c852', '01a29812-97fc-719a-9bf5-94e12935d07e');
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:29:00.123456+00', '019c7b74-385b-71c8-91b5-517a49434858', 'invoice.paid', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'invoice.paid', NULL, NULL, NULL, '\x184896fc450a6f818e1912bb664d6f9f', '01a29812-9803-714a-9bf5-94e1299f6907');
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-9bf5-94e129d85e0c', 'forgotten', NULL, 'SUCCESS', 'usr_6', NULL, NULL, NULL, NULL, NULL, NULL, 'AQGimBKYFHNKm/WU4Sqqrm6ZSIzbynfwX10/OkM32QMkPDYuJRWsT55ppcao+eH6fkT0xWgba4py', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 16, '2026-02-20 14:30:00.123456+00', 0, 'forgotten', NULL, 'usr_6', NULL, '\xcf5f39711e9972f427b806d6bd42f1bd', '01a29812-982b-72ab-9bf5-94e12c072fa8');
INSERT INTO audit_entry_p202602 VALUES ('org_1', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-9bf5-94e12d0022ff', 'Booking.updated', 'BOOKINGS', 'FAILURE', 'usr_7', '=Zoë Straßer 😀', 'booking', 'bkg_4', 'AQGimBKYQ3Irm/WU4S1zarovy5iAofy3p7xwntblbkDQjXOrEH2cFOich1sG1UccgzYR1/k=', '{"price":1.50,"note":"a\u0000b","password":"[REDACTED]"}', '[{"op":"replace","path":"/stay/nights","before":2,"after":4}]', 'AQGimBKYRHAwm/WU4S167DkDRvW5kbSgJ6O7wsbAOseeYUpQDVzqArSQED6lTor0l0hHc73N4Rdvx9NR3OA=', 'Browser', 'rrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrr~d87191c3638cf01fac5a8cbf3a9c83c1', 'key_1', 'usr_8', 12000, 'requestId', NULL, 18, '2026-02-20 14:30:00.123456+00', 0, 'booking.updated', '=zoë strasser 😀', 'usr_7AbookingAbkg_4', 'eMsk6ww0lP ECAGxkgusM z8qFKvoxAW KyARwFW2qf AA5L0OGOda efpciEkcjq', '\xe53518f5bdc008db800fea24c30772f6', '01a29812-9856-715b-9bf5-94e12e923183');
INSERT INTO audit_entry_p202602 VALUES ('', '2026-02-20 14:30:00.123456+00', '019c7b75-22bb-71c8-9bf5-94e1421ccc9f', 'waiting', NULL, 'SUCCESS', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, '2026-02-20 14:30:00.123456+00', 0, 'waiting', NULL, NULL, NULL, '\x1d64563bd2e5b13b8eda8511d8714101', '01a29812-999e-72fd-9bf5-94e142256b9f');

INSERT INTO audit_head VALUES (1, 11, 'example.com/fixture
11
RSQa969Erg7IQJNbJ3awaABREYZi3ELAJrG/DX9Yc0A=

— example.com/fixture a9bdK1Ie1jUhbqWeSEm1aSKI/XiifB+rbcEGqhHbIfHCUkbxDD3yHWKIbmDUpAJdaDvrvoDVc3IPzFOuOnxABeAoLg0=
', '\x010000000000000004007dae2f0bf670d3375155baadb20ecb5825c94ca30c1827858cdc417a1abb2f951937697c96778919b2407fcb3bb06646cbdcc28c6b7c75c856c160f37bc5dbb9df6caa278b958b654f6e844c50c97aa78d7fbee3ff7d708e2291b1fae15ba34a45636e167bb42fb554dd3a9ac04c3fdbe0b1b542c1d3bdd918c052640aab9c878bd0cebbd7e8c325589809cb1bc84a8d7642f209800364aabb34d2c6b8816971a9b18fe28342c98d29e9760942cdedc2b9ec35dac69add92e632f6d4cf2b0a');

INSERT INTO audit_history VALUES (1, 0, '019c7b75-22bb-71c8-9bf5-94e122777422', '{"id":"019c7b75-22bb-71c8-9bf5-94e122777422","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.signing.key","outcome":"SUCCESS","details":{"verifierKey":"example.com/fixture+6bd6dd2b+ATGnw6QTRqMTeb6j/lO8HlXaJRFpEaTlvY4/SGyZ4ciJ"}}');
INSERT INTO audit_history VALUES (2, 3, '019c7b75-22bb-71c8-9bf5-94e12f4c43ca', '{"id":"019c7b75-22bb-71c8-9bf5-94e12f4c43ca","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.hold.place","outcome":"SUCCESS","details":{"filter":["all",["in","tenant","org_1"],["in","actor_id","usr_5"],["less","occurred_at","2026-02-20T14:30:00.123456Z"]],"name":"case 1"}}');
INSERT INTO audit_history VALUES (3, 9, '019c7b75-22bb-71c8-9bf5-94e1329ffd0f', '{"id":"019c7b75-22bb-71c8-9bf5-94e1329ffd0f","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.purge","outcome":"SUCCESS","details":{"asOf":"2026-02-20T14:30:00.123456Z","count":3,"policy":{"default":"P7D","modules":{},"tenants":{}},"positions":[[1,2],[5,5]]}}');
INSERT INTO audit_history VALUES (4, 10, '019c7b75-22bb-71c8-9bf5-94e1350096a7', '{"id":"019c7b75-22bb-71c8-9bf5-94e1350096a7","occurredAt":"2026-02-20T14:30:00.123456Z","tenant":"org_1","action":"audit.forget","outcome":"SUCCESS","details":{"keys":["01a29812-9814-734a-9bf5-94e12aaaae6e"]},"subject":"usr_6"}');

INSERT INTO audit_key VALUES ('01a29812-9843-722b-9bf5-94e12d736aba', 'org_1', 'usr_8', 1, 'fixture', '\xcc05b4309ed67b2005cda4390abcc8e3a7847a26804904e8b18b8aba754bed63c5ba95482862f5c603bfaa8db96c5d5fc835b04b9393650fbe0298e8');
INSERT INTO audit_key VALUES ('01a29812-9844-7030-9bf5-94e12d7aec39', 'org_1', 'usr_7', 1, 'fixture', '\xc9573f9596f94f53a316343ce77344c37d228145b84b5d4004cc02e7520c6f554c6c50a37ec49f4acf1c2a0d9f29acaa5eaa787d0f724a26cd4429ef');
INSERT INTO audit_key VALUES ('01a29812-9814-734a-9bf5-94e12aaaae6e', 'org_1', 'usr_6', 1, NULL, NULL);

INSERT INTO audit_receipt VALUES ('01a29812-999e-72fd-9bf5-94e142256b9f', '\x0110afcf8f0ac19f623bfb20005c2e678c93019c7b7522bb71c89bf594e1421ccc9f3c82faa06f6417a1bcb6b84008c3727db3d7b822267fd1ec4a07d934af6b4303');

INSERT INTO audit_schema VALUES (1, 1);

INSERT INTO audit_sealed_receipt VALUES ('01a29812-97fc-719a-9bf5-94e12935d07e', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29812-97ff-73e0-9bf5-94e1296c81aa', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29812-9803-714a-9bf5-94e1299f6907', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29812-982b-72ab-9bf5-94e12c072fa8', 4);
INSERT INTO audit_sealed_receipt VALUES ('01a29812-9856-715b-9bf5-94e12e923183', 4);

INSERT INTO audit_segment VALUES (0, 1, '\x6151056c77cea699b00d5a5fafe4eb90d538e5f411ddddb9ff5d6e0068f3e197', NULL, NULL);
INSERT INTO audit_segment VALUES (3, 1, '\x03f4ce09496cc2b596336da71afd92ceb1fb97ad34466ae0d5df7da0e7e844b56ec6caf8a6d91b637f9845dd989f1c4935f81349fdee9846e20a7a115980baa9048292a6d39c8739b1f637303b61bb0e709720e71aa6e6c7dee0e926be81ae36', NULL, NULL);
INSERT INTO audit_segment VALUES (4, 5, '\x974d8a9b8b13f677c642afa7b525f33cc07c0f935fc30e6dba3e71e3edeeeb4b951937697c96778919b2407fcb3bb06646cbdcc28c6b7c75c856c160f37bc5db82b458baa61b3e5048ebed1f14ad4c020da3fdca9792b8e2ca166d75be2a9622', '\x0101a2981297fc719a9bf594e12935d07e00000042011082ea206ecd107b4cd5d3cc3a089253c9019c47f58abb71c89bf594e1292e86389c5e9d82f792bcd057c99001ffb65c4f6a904cdf0ecadffa95ac29557038666301a2981297ff73e09bf594e1296c81aa000000420110c4373d82b564cab5a5297cb1e8312437019c47f58abb71c89bf594e12966c32d923e5c9bdfa73fe73697c3414e96a7d3d8c979ff4a6805c6082bae07fbea41e101a298129803714a9bf594e1299f6907000000420110b73a231ae0a55818367925bb51de1655019c7b74385b71c891b5517a494348580b3a53f9967c8f6d2549291f85c47d5108dc857082225a212b8e01f927d1c74d01a29812982b72ab9bf594e12c072fa80000004201103e3d2f37f25c5d01d549a70596e8af3b019c7b7522bb71c89bf594e129d85e0c75dcd0014c99d0d77edc63ba6bd98b62c60827b5ab33992a84a7ca49de316d7f01a298129856715b9bf594e12e923183000000420110a2ecad07c52e4a497ce1112b08baed59019c7b7522bb71c89bf594e12d0022ff82b458baa61b3e5048ebed1f14ad4c020da3fdca9792b8e2ca166d75be2a96227c5919db', '2026-02-10 14:30:00.123456+00');
INSERT INTO audit_segment VALUES (9, 1, '\xe1f43b429f0930f3de46a02f2a355f35f937163a30ea851d9209dcf28e1fe20db9df6caa278b958b654f6e844c50c97aa78d7fbee3ff7d708e2291b1fae15ba3', NULL, NULL);
INSERT INTO audit_segment VALUES (1, 2, '\x697293ad9adbd865f3142dff662b3699faf7e660bfd18ca3f62e07ef929ed0b9641369875e3d7c2f2e52e9114ab84ffeab62a062990cdd1548520a7d14f681cca51ef4920d5a3d6b8e9db83dcae7c7d977235090d7569e3eebe951e6054fa0a0', NULL, NULL);
INSERT INTO audit_segment VALUES (10, 1, '\x4a45636e167bb42fb554dd3a9ac04c3fdbe0b1b542c1d3bdd918c052640aab9c', NULL, NULL);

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

