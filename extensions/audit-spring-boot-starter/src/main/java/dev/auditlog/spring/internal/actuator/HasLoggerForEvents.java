package dev.auditlog.spring.internal.actuator;

import dev.auditlog.AuditLogger;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;

/**
 * Holds if it is clear which logger takes Actuator's events. Another might show them to a tenant.
 */
final class HasLoggerForEvents extends AnyNestedCondition {
  HasLoggerForEvents() {
    super(ConfigurationPhase.REGISTER_BEAN);
  }

  @ConditionalOnSingleCandidate(AuditLogger.class)
  static final class OnlyOrPrimary {}

  @ConditionalOnProperty("audit.security.logger")
  static final class Named {}
}
