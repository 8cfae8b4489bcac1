package org.hibernate.collection.spi;

/** The part of Hibernate's interface that snapshots look up by name. */
public interface PersistentCollection {
  boolean wasInitialized();
}
