PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE audit_entry (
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
INSERT INTO audit_entry VALUES('org_1',1770733800123456,X'019c47f58abb71c8868223e87a15d536','held',NULL,'SUCCESS','usr_5',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,1771597800123456,0,'held',NULL,'usr_5',NULL,X'50a1d1b657a0d82e3e14fcf81cbb08d9',X'01a29785bb0c70ec868223e87a15d538');
INSERT INTO audit_entry VALUES('org_1',1771597740123456,X'019c7b74385b71c891b5517a49434858','invoice.paid',NULL,'SUCCESS',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,1771597800123456,0,'invoice.paid',NULL,NULL,NULL,X'0934d5eb5ac1dcf5f9604b45584809fb',X'01a29785bb8e7259868223e87a15d53d');
INSERT INTO audit_entry VALUES('org_1',1771597800123456,X'019c7b7522bb71c8868223e87a15d53e','forgotten',NULL,'SUCCESS','usr_6',NULL,NULL,NULL,NULL,NULL,NULL,'AQGil4W7xXBwhoIj6HoV1T8s2evdeOjsAKnNc8ERQXubRO0b7aC7SY8J8OCous63KguiWrlBTyaQ',NULL,NULL,NULL,NULL,NULL,NULL,NULL,16,1771597800123456,0,'forgotten',NULL,'usr_6',NULL,X'873910454197220e8dfce732e3177232',X'01a29785bc0272d4868223e87a15d540');
INSERT INTO audit_entry VALUES('org_1',1771597800123456,X'019c7b7522bb71c8868223e87a15d541','Booking.updated','BOOKINGS','FAILURE','usr_7','=Zoë Straßer 😀','booking','bkg_4','AQGil4W8k3I4hoIj6HoV1UKyKGTgxy1WortEnyL3zCZ0DNcCsoMEpzwgNYDptPyJsCHuPz8=','{"price":1.50,"note":"a\u0000b","password":"[REDACTED]"}','[{"op":"replace","path":"/stay/nights","before":2,"after":4}]','AQGil4W8lHFmhoIj6HoV1UNdoovC79h7ECFFuYBbmHnozAQU4ify2j/SRYofpRSds4JhcTQ2lFl/OWQcf1U=','Browser','rrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrr~d87191c3638cf01fac5a8cbf3a9c83c1','key_1','usr_8',12000,'requestId',NULL,18,1771597800123456,0,'booking.updated','=zoë strasser 😀','usr_7AbookingAbkg_4','eMsk6ww0lP ECAGxkgusM z8qFKvoxAW KyARwFW2qf AA5L0OGOda efpciEkcjq',X'648b695515b45059aaae3d493339f954',X'01a29785bca37048868223e87a15d544');
INSERT INTO audit_entry VALUES('',1771597800123456,X'019c7b7522bb71c8868223e87a15d548','waiting',NULL,'SUCCESS',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,1771597800123456,0,'waiting',NULL,NULL,NULL,X'45178250f69028f15f3aa6a2037ff1e6',X'01a29785bdcd729e868223e87a15d54a');
CREATE TABLE IF NOT EXISTS "audit_receipt" (
  id BLOB NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (id)
) STRICT;
INSERT INTO audit_receipt VALUES(X'01a29785bdcd729e868223e87a15d54a',X'0110b5e1817f445a29459615d492d6f845f4019c7b7522bb71c8868223e87a15d548df3d80747b9e7ae190ea3e82a49d9015678674d1ccd8c7fb29205e31f571a708');
CREATE TABLE audit_sealed_receipt (
  id BLOB NOT NULL,
  segment INTEGER NOT NULL,
  PRIMARY KEY (id)
) STRICT, WITHOUT ROWID;
INSERT INTO audit_sealed_receipt VALUES(X'01a29785bb0c70ec868223e87a15d538',4);
INSERT INTO audit_sealed_receipt VALUES(X'01a29785bb40721f868223e87a15d53b',4);
INSERT INTO audit_sealed_receipt VALUES(X'01a29785bb8e7259868223e87a15d53d',4);
INSERT INTO audit_sealed_receipt VALUES(X'01a29785bc0272d4868223e87a15d540',4);
INSERT INTO audit_sealed_receipt VALUES(X'01a29785bca37048868223e87a15d544',4);
CREATE TABLE audit_segment (
  first_position INTEGER NOT NULL,
  size INTEGER NOT NULL,
  nodes BLOB NOT NULL,
  receipts BLOB,
  earliest INTEGER,
  PRIMARY KEY (first_position)
) STRICT;
INSERT INTO audit_segment VALUES(0,1,X'f430267cea35799cf8486372587545d53ec90179c78d60ae85af305053a657f2',NULL,NULL);
INSERT INTO audit_segment VALUES(1,2,X'52caa3ae3a6a3d3055be59002bcd4b89fdd434c76ed2d39f3b35fac7b2773771268b68072953cf89c932780224a88379add112fb7420d4e6ac91a28ea7a3722a9db3a8a27a1583c835482cce7fc8a2e49e4d82d0cdc0889c10b9d94b02c5edbe',NULL,NULL);
INSERT INTO audit_segment VALUES(3,1,X'beac52474a393324dbb580eaa30b20d29bc76fb6d497a9f1fb0aa7b6bbdf2c57acf146084b9d8615ddf62dde73efb3581d7fa81e2c6cf2fc42977b004a52c46b3d63374598bc596ebd13886efb831efed632f4755e5ed9dae9bf9d0aa29d0de6',NULL,NULL);
INSERT INTO audit_segment VALUES(4,5,X'cbd6bb06d135197802e7f93d6fb80b3e2b085d1598e1ce574d0281ced9bb8940fb48b38ee5d6692e62ff541d370c8ef341d0d46dca2024685f752074999607ac1a30db91a9c962dd64deb96d324f69a5e8b166b0f2af3705e08d352d60536c3f',X'0101a29785bb0c70ec868223e87a15d538000000420110e2bbd929bcb4b1a2ae2ba1edab7c2f2f019c47f58abb71c8868223e87a15d536bebcc14b0d51670908b6dcb51905d45a84c7387a9ad64c9f5aab6ca4f5fd5c0701a29785bb40721f868223e87a15d53b000000420110d9a6f1e32664a18804f09177eafc2ec2019c47f58abb71c8868223e87a15d53931687bd9bab19d624d07b42a4ce9c37f9bdfa1db0c19bb51e170ee075184d14b01a29785bb8e7259868223e87a15d53d0000004201106c8673c9e3ad9c12d251160c78c6290e019c7b74385b71c891b5517a49434858a8eb14f3a603ab98320fb12f79e8ab407394fe754a0163b29237bfcfe03d2d5001a29785bc0272d4868223e87a15d5400000004201105bfcb6b55f866bf7d1e843c7b5be1461019c7b7522bb71c8868223e87a15d53e30a24bd5952d988298d202e0b1849e3472515517b47bad4b751a6c2c5782c79701a29785bca37048868223e87a15d544000000420110c872d74307ffe529eba7549bb8426d80019c7b7522bb71c8868223e87a15d5411a30db91a9c962dd64deb96d324f69a5e8b166b0f2af3705e08d352d60536c3f184c16ef',1770733800123456);
INSERT INTO audit_segment VALUES(9,1,X'071e3c52f85d2772dcb9d1ba50a1c3d4e6b1e0187edfcbc88ea2d0318139a524beb9768742472b492fb07442a4d74c1390e8365cd8798c9159fd17efb05fcd43',NULL,NULL);
INSERT INTO audit_segment VALUES(10,1,X'6955cc072d2c1edb772475b76b1be5ab0bb904fe71356c5a48f44db0c343863f',NULL,NULL);
CREATE TABLE IF NOT EXISTS "audit_head" (
  id INTEGER NOT NULL,
  size INTEGER NOT NULL,
  checkpoint TEXT NOT NULL,
  state BLOB NOT NULL,
  PRIMARY KEY (id)
) STRICT;
INSERT INTO audit_head VALUES(1,11,replace('example.com/fixture\n11\nwzdds4qowvBaKNP3FOL9xevJuqfU3p31sEhTeQQkWK0=\n\n— example.com/fixture a9bdKxq5jtcHgX81aTfDtoKI0ANcbLOuQxvqtStgMQCNf0ikDD2r4FPd4xc46+IkMMoanzVJMRaaFiw5iaYu6w+BaAk=\n','\n',char(10)),X'01000000000000000404f559ef936cc1466223a796d57fce937bd97ecd8b1312061482d444a241496cfb48b38ee5d6692e62ff541d370c8ef341d0d46dca2024685f752074999607acbeb9768742472b492fb07442a4d74c1390e8365cd8798c9159fd17efb05fcd436955cc072d2c1edb772475b76b1be5ab0bb904fe71356c5a48f44db0c343863fef3b1a9152ca062944a7b29bb377e89e93817a4c5891edc73af762b3212405fbdfb7a66b8b8bc0ee6713bcb50c9a6cbe912aedf08cbf48a91d6a684210475307');
CREATE TABLE audit_history (
  number INTEGER NOT NULL,
  position INTEGER NOT NULL,
  id BLOB NOT NULL,
  json TEXT NOT NULL,
  PRIMARY KEY (number)
) STRICT;
INSERT INTO audit_history VALUES(1,0,X'019c7b7522bb71c8868223e87a15d531','{"id":"019c7b75-22bb-71c8-8682-23e87a15d531","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.signing.key","outcome":"SUCCESS","details":{"verifierKey":"example.com/fixture+6bd6dd2b+ATGnw6QTRqMTeb6j/lO8HlXaJRFpEaTlvY4/SGyZ4ciJ"}}');
INSERT INTO audit_history VALUES(2,3,X'019c7b7522bb71c8868223e87a15d545','{"id":"019c7b75-22bb-71c8-8682-23e87a15d545","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.hold.place","outcome":"SUCCESS","details":{"filter":["all",["in","tenant","org_1"],["in","actor_id","usr_5"],["less","occurred_at","2026-02-20T14:30:00.123456Z"]],"name":"case 1"}}');
INSERT INTO audit_history VALUES(3,9,X'019c7b7522bb71c8868223e87a15d546','{"id":"019c7b75-22bb-71c8-8682-23e87a15d546","occurredAt":"2026-02-20T14:30:00.123456Z","action":"audit.purge","outcome":"SUCCESS","details":{"asOf":"2026-02-20T14:30:00.123456Z","count":3,"policy":{"default":"P7D","modules":{},"tenants":{}},"positions":[[1,2],[5,5]]}}');
INSERT INTO audit_history VALUES(4,10,X'019c7b7522bb71c8868223e87a15d547','{"id":"019c7b75-22bb-71c8-8682-23e87a15d547","occurredAt":"2026-02-20T14:30:00.123456Z","tenant":"org_1","action":"audit.forget","outcome":"SUCCESS","details":{"keys":["01a29785-bbc5-7070-8682-23e87a15d53f"]},"subject":"usr_6"}');
CREATE TABLE audit_key (
  id BLOB NOT NULL,
  tenant TEXT NOT NULL,
  person TEXT NOT NULL,
  epoch INTEGER NOT NULL,
  master_key_id TEXT,
  bytes BLOB,
  PRIMARY KEY (id)
) STRICT;
INSERT INTO audit_key VALUES(X'01a29785bbc57070868223e87a15d53f','org_1','usr_6',1,NULL,NULL);
INSERT INTO audit_key VALUES(X'01a29785bc937238868223e87a15d542','org_1','usr_8',1,'fixture',X'c1c54d0f3b1bf1a47bd99ac660093f4f4f4c9a2f25047dc181c77d442df01372524ddbda604ab90ec28c61dca974c226a8008ff1cbf616afb7a26944');
INSERT INTO audit_key VALUES(X'01a29785bc947166868223e87a15d543','org_1','usr_7',1,'fixture',X'37b5c62ac1db397b572826857f88927b8593c20f2f2fee50a31c10d8cc33c2da2b29670f7c308d846e1c493844514c50e720c318c03ae8727dc30e33');
CREATE TABLE audit_schema (
  id INTEGER NOT NULL,
  version INTEGER NOT NULL,
  PRIMARY KEY (id)
) STRICT;
INSERT INTO audit_schema VALUES(1,1);
CREATE UNIQUE INDEX audit_entry_by_time ON audit_entry (occurred_at, id);
CREATE INDEX audit_entry_by_actor ON audit_entry (actor_id, occurred_at, id, tenant);
CREATE INDEX audit_entry_by_resource ON audit_entry (resource_type, resource_id, occurred_at, id, tenant);
CREATE INDEX audit_entry_by_action ON audit_entry (action, occurred_at, id, tenant);
CREATE UNIQUE INDEX audit_history_by_id ON audit_history (id);
CREATE INDEX audit_key_by_owner ON audit_key (tenant, person);
CREATE INDEX audit_key_by_master ON audit_key (master_key_id);
COMMIT;
