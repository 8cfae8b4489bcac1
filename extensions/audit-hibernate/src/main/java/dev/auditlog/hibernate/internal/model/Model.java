package dev.auditlog.hibernate.internal.model;

import static java.util.Objects.requireNonNull;

import dev.auditlog.hibernate.AuditEntity;
import jakarta.persistence.OneToMany;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.engine.spi.CascadeStyles;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.jspecify.annotations.Nullable;

/** All entities of one factory. Immutable. */
public final class Model {
  private final Map<String, EntityKind> kinds = new HashMap<>();
  private final Set<String> holdingRoles = new HashSet<>();

  public Model(SessionFactoryImplementor factory, List<String> packages) {
    ValueReaders readers = new ValueReaders(factory);
    factory
        .getMappingMetamodel()
        .forEachEntityDescriptor(
            persister -> {
              kinds.put(
                  persister.getEntityName(),
                  new EntityKind(persister, isAudited(persister, packages), readers));
              for (int i = 0; i < persister.getPropertyNames().length; i++) {
                if (persister.getPropertyTypes()[i] instanceof CollectionType plural
                    && !persister.getPropertyCascadeStyles()[i].equals(CascadeStyles.NONE)
                    && (factory
                            .getMappingMetamodel()
                            .getCollectionDescriptor(plural.getRole())
                            .isOneToMany()
                        || new Attribute(
                                persister.getMappedClass(), persister.getPropertyNames()[i])
                            .has(OneToMany.class))) {
                  holdingRoles.add(plural.getRole());
                }
              }
            });
  }

  public EntityKind of(EntityPersister persister) {
    return of(persister.getEntityName());
  }

  public EntityKind of(String entityName) {
    return requireNonNull(kinds.get(entityName));
  }

  public Stream<EntityKind> audited() {
    return kinds.values().stream().filter(kind -> kind.audited);
  }

  /** Whether a collection is a cascading one-to-many, whose owner is the parent of its elements. */
  public boolean holds(@Nullable String role) {
    return holdingRoles.contains(role);
  }

  public boolean hasHolders() {
    return !holdingRoles.isEmpty();
  }

  private static boolean isAudited(EntityPersister persister, List<String> packages) {
    Class<?> type = persister.getMappedClass();
    return type.isAnnotationPresent(AuditEntity.class)
        || packages.stream().anyMatch(name -> type.getName().startsWith(name + "."))
        || (persister.getSuperMappingType() != null
            && isAudited(persister.getSuperMappingType().getEntityPersister(), packages));
  }
}
