package dev.auditlog.spring.internal.security;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditActorResolver;
import dev.auditlog.spring.internal.config.CurrentActor;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.function.SingletonSupplier;

/** Names Spring Security's users as actors. Thread-safe. */
final class SecurityActors implements CurrentActor {
  private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

  private final Supplier<AuditActorResolver> resolver;
  private final Supplier<SecurityContextHolderStrategy> holder;

  SecurityActors(
      ObjectProvider<AuditActorResolver> resolvers,
      ObjectProvider<SecurityContextHolderStrategy> holders) {
    resolver =
        SingletonSupplier.of(
            () ->
                resolvers.getIfAvailable(
                    () -> user -> AuditContext.Actor.of(user.getName(), user.getName())));
    Supplier<Optional<SecurityContextHolderStrategy>> hosts =
        SingletonSupplier.of(() -> Optional.ofNullable(holders.getIfUnique()));
    holder = () -> hosts.get().orElseGet(SecurityContextHolder::getContextHolderStrategy);
  }

  @Override
  public AuditContext.@Nullable Actor get() {
    return of(holder.get().getContext().getAuthentication());
  }

  AuditContext.@Nullable Actor of(@Nullable Authentication user) {
    return user != null && TRUST.isAuthenticated(user) ? resolver.get().actorOf(user) : null;
  }
}
