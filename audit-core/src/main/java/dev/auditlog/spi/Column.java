package dev.auditlog.spi;

/** The columns of the entry table. A column's name in SQL is its name here in lower case. */
public enum Column {
  /** Never absent: no tenant is the empty text. */
  TENANT(1, Type.TEXT),
  /** Never absent. */
  OCCURRED_AT(2, Type.TIME),
  /** Never absent, and unique across tenants. */
  ID(3, Type.ID),
  /** Never absent. */
  ACTION(4, Type.TEXT),
  /** The application's module. */
  MODULE(5, Type.TEXT),
  /** Never absent: the outcome's name. */
  OUTCOME(6, Type.TEXT),
  /** Who acted. */
  ACTOR_ID(7, Type.TEXT),
  /** Plain or ciphertext. */
  ACTOR_NAME(8, Type.TEXT),
  /** The kind of thing acted on. */
  RESOURCE_TYPE(9, Type.TEXT),
  /** The thing acted on. */
  RESOURCE_ID(10, Type.TEXT),
  /** Plain or ciphertext. */
  RESOURCE_NAME(11, Type.TEXT),
  /** JSON or ciphertext, up to 2 MiB. */
  DETAILS(12, Type.TEXT),
  /** JSON or ciphertext, up to 2 MiB. */
  CHANGES(13, Type.TEXT),
  /** Plain or ciphertext. */
  IP(14, Type.TEXT),
  /** Plain or ciphertext. */
  USER_AGENT(15, Type.TEXT),
  /** The request that caused the entry. */
  REQUEST_ID(16, Type.TEXT),
  /** The API key or session. */
  CREDENTIAL(17, Type.TEXT),
  /** Whose personal data this is. */
  SUBJECT(18, Type.TEXT),
  /** How long the work took. */
  DURATION_MICROS(19, Type.NUMBER),
  /** The names of the fields that were cut, with commas between. */
  TRUNCATED(20, Type.TEXT),
  /** The names of the fields that were already erased when the entry was stored. */
  ERASED(21, Type.TEXT),
  /** Never absent: a bit for each column that holds ciphertext, below 64. */
  ENCRYPTED(22, Type.NUMBER),
  /** Never absent: when the entry was really written. */
  RECORDED_AT(23, Type.TIME),
  /** Never absent: 1 if the entry came from a file, else 0. */
  IMPORTED(24, Type.NUMBER),
  /** Never absent: the action with its case folded. */
  FOLDED_ACTION(25, Type.TEXT),
  /** The actor's name with its case folded. */
  FOLDED_ACTOR_NAME(26, Type.TEXT),
  /** The rest of what a text search looks at, with its case folded. */
  FOLDED_REST(27, Type.TEXT),
  /** Hashes of the details' values and the changed paths: ASCII, up to 8 MiB. */
  TERMS(28, Type.TEXT),
  /** Never absent: 16 random bytes, so that a purged entry cannot be guessed from its hash. */
  SALT(29, Type.BYTES),
  /** Never absent once stored: the receipt that lists the row. No part of the leaf. */
  RECEIPT(30, Type.ID),
  /** Who really acted. This and the following are only in stores that list them. */
  IMPERSONATOR(31, Type.TEXT),
  /** Other resources, as compact JSON: {@code [{"type":"order","id":"7"}]}. Up to 128 KiB. */
  RELATED(32, Type.TEXT),
  /** What the entries of one transaction share. */
  CHANGESET(33, Type.TEXT);

  /** The Java type of a column's values. */
  public enum Type {
    /** {@code String}, with no NUL and no lone surrogate. */
    TEXT,
    /** {@code Instant}, in whole microseconds, in the years 1970 to 9999. */
    TIME,
    /** {@code UUID}. */
    ID,
    /** {@code Long}. */
    NUMBER,
    /** {@code byte[]}. */
    BYTES
  }

  private final int tag;
  private final Type type;

  Column(int tag, Type type) {
    this.tag = tag;
    this.type = type;
  }

  /** The number that stands for this column in leaves and journals. It never changes. */
  public int tag() {
    return tag;
  }

  /** The type of this column's values. */
  public Type type() {
    return type;
  }
}
