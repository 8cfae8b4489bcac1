package org.hibernate.proxy;

/** The part of Hibernate's interface that snapshots look up by name. */
public interface LazyInitializer {
  boolean isUninitialized();

  Object getInternalIdentifier();

  Object getImplementation();
}
