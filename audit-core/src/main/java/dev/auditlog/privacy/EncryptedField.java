package dev.auditlog.privacy;

/** A field that can be encrypted, and with that erased. Later releases may add constants. */
public enum EncryptedField {
  /** The client's address, under the actor's key. */
  IP,
  /** The user agent, under the actor's key. */
  USER_AGENT,
  /** The actor's name, under the actor's key. */
  ACTOR_NAME,
  /** The resource's name, under the subject's key, or the actor's where there is no subject. */
  RESOURCE_NAME,
  /** The details, under the subject's key, or the actor's where there is no subject. */
  DETAILS,
  /** The changes, under the subject's key, or the actor's where there is no subject. */
  CHANGES
}
