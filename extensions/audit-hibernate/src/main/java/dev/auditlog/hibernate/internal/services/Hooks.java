package dev.auditlog.hibernate.internal.services;

import java.util.Map;
import java.util.function.BiFunction;
import org.hibernate.boot.registry.StandardServiceInitiator;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.engine.jdbc.mutation.internal.MutationExecutorServiceInitiator;
import org.hibernate.engine.jdbc.mutation.spi.MutationExecutorService;
import org.hibernate.engine.jdbc.spi.JdbcServices;
import org.hibernate.service.Service;
import org.hibernate.service.spi.ServiceContributor;
import org.hibernate.service.spi.ServiceRegistryImplementor;

/** Puts our two services into each of Hibernate's registries. */
public final class Hooks implements ServiceContributor {
  @Override
  public void contribute(StandardServiceRegistryBuilder registry) {
    registry.addInitiator(
        new Initiator<>(JdbcServices.class, (settings, services) -> new WatchedStatements()));
    registry.addInitiator(
        new Initiator<>(
            MutationExecutorService.class,
            (settings, services) ->
                StatelessSessions.noting(
                    MutationExecutorServiceInitiator.INSTANCE.initiateService(
                        settings, services))));
  }

  private record Initiator<S extends Service>(
      Class<S> type, BiFunction<Map<String, Object>, ServiceRegistryImplementor, S> maker)
      implements StandardServiceInitiator<S> {
    @Override
    public Class<S> getServiceInitiated() {
      return type;
    }

    @Override
    public S initiateService(Map<String, Object> settings, ServiceRegistryImplementor registry) {
      return maker.apply(settings, registry);
    }
  }
}
