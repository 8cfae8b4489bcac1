package dev.auditlog.transfer;

/** An entry's fields, in the order of the CSV columns. Later releases may add constants. */
public enum Field {
  ID("id"),
  OCCURRED_AT("occurredAt"),
  TENANT("tenant"),
  ACTOR_ID("actorId"),
  ACTOR_NAME("actorName"),
  ACTION("action"),
  MODULE("module"),
  RESOURCE_TYPE("resourceType"),
  RESOURCE_ID("resourceId"),
  RESOURCE_NAME("resourceName"),
  OUTCOME("outcome"),
  DETAILS("details"),
  CHANGES("changes"),
  IP("ip"),
  USER_AGENT("userAgent"),
  REQUEST_ID("requestId"),
  CREDENTIAL("credential"),
  SUBJECT("subject"),
  DURATION_MICROS("durationMicros"),
  TRUNCATED("truncated"),
  ERASED("erased"),
  /** This and the following are read from another system's file only if a mapping names them. */
  IMPERSONATOR("impersonator"),
  /** A JSON array of objects with {@code type} and {@code id}. */
  RELATED("related"),
  CHANGESET("changeset");

  private final String column;

  Field(String column) {
    this.column = column;
  }

  /** The field's name in a CSV header. */
  public String column() {
    return column;
  }
}
