package dev.auditlog.spring.internal.security;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditActorResolver;
import dev.auditlog.spring.internal.action.TypeNames;
import dev.auditlog.spring.internal.config.CurrentActor;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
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

  // By name, as spring-security-web need not be there.
  private static final TypeNames SWITCHED =
      new TypeNames(
          "org.springframework.security.web.authentication.switchuser.SwitchUserGrantedAuthority");

  private final boolean namesImpersonator;
  private final Supplier<AuditActorResolver> resolver;
  private final Supplier<SecurityContextHolderStrategy> holder;

  SecurityActors(
      ObjectProvider<AuditActorResolver> resolvers,
      ObjectProvider<SecurityContextHolderStrategy> holders,
      boolean namesImpersonator) {
    this.namesImpersonator = namesImpersonator;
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
    AuditContext.Actor actor = resolve(user);
    return actor == null || user == null || !namesImpersonator
        ? actor
        : switchedFrom(user)
            .map(this::resolve)
            .map(real -> actor.impersonatedBy(real.id()))
            .orElse(actor);
  }

  private AuditContext.@Nullable Actor resolve(@Nullable Authentication user) {
    return user != null && TRUST.isAuthenticated(user) ? resolver.get().actorOf(user) : null;
  }

  /** Who logged in before the first switch of user, if there was one. */
  private static Optional<Authentication> switchedFrom(Authentication user) {
    return user.getAuthorities().stream()
        .filter(authority -> SWITCHED.cover(authority.getClass()))
        .map(
            authority -> (Authentication) new BeanWrapperImpl(authority).getPropertyValue("source"))
        .filter(Objects::nonNull)
        .findFirst()
        .map(source -> switchedFrom(source).orElse(source));
  }
}
