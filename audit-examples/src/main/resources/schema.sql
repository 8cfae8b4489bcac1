-- The example's own data. The audit log makes its tables itself.
CREATE TABLE IF NOT EXISTS example_booking (
  organisation VARCHAR(100) NOT NULL,
  id VARCHAR(40) NOT NULL,
  room INTEGER NOT NULL,
  nights INTEGER NOT NULL,
  PRIMARY KEY (organisation, id)
);

CREATE TABLE IF NOT EXISTS example_product (
  sku VARCHAR(40) NOT NULL PRIMARY KEY,
  stock BIGINT NOT NULL
);
