package org.hibernate.proxy;

/** The part of Hibernate's interface that snapshots look up by name. */
public interface HibernateProxy {
  LazyInitializer getHibernateLazyInitializer();
}
