package dev.auditlog.spring.internal.config;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings that belong to no one logger.
 *
 * @param enabled Whether to set up the audit log at all.
 * @param loggers More loggers by name. Each takes the settings that the default one has under
 *     "audit", and inherits none.
 */
@ConfigurationProperties("audit")
public record StarterProperties(
    @DefaultValue("true") boolean enabled,
    @DefaultValue Map<String, LoggerProperties> loggers,
    @DefaultValue Actions actions,
    @DefaultValue Entities entities,
    @DefaultValue Web web,
    @DefaultValue Viewer viewer,
    @DefaultValue Async async,
    @DefaultValue Security security) {

  /**
   * Annotated methods.
   *
   * @param failureOn More exceptions that are refusals, and so a FAILURE and not an ERROR.
   */
  public record Actions(@DefaultValue List<Class<?>> failureOn) {}

  /**
   * The servlet filter.
   *
   * @param enabled Whether to fill the audit context from each request.
   * @param trustedProxies Addresses or CIDR ranges whose forwarding header is believed.
   * @param forwardedHeader Header in which those proxies give the client's address, such as
   *     Forwarded or X-Real-IP.
   * @param requestIdHeader Header with the request's id. Where it is absent, or this is empty, an
   *     id is generated.
   */
  public record Web(
      @DefaultValue("true") boolean enabled,
      @DefaultValue List<String> trustedProxies,
      @DefaultValue("X-Forwarded-For") String forwardedHeader,
      @DefaultValue("X-Request-Id") String requestIdHeader) {}

  /**
   * The pages of audit-viewer, which are served only if there is a ViewerAccess bean.
   *
   * @param path Where they are, below the context path.
   * @param logger Logger whose entries they show; by default the one that would be injected.
   */
  public record Viewer(@DefaultValue("/audit") String path, @DefaultValue("") String logger) {}

  /**
   * Work on other threads.
   *
   * @param enabled Whether task executor beans carry the audit context to their tasks.
   */
  public record Async(@DefaultValue("true") boolean enabled) {}

  /**
   * Actuator's audit events.
   *
   * @param enabled Whether Spring Security's events, and Actuator's other audit events, become
   *     entries.
   * @param logger Logger that takes them; by default the one that would be injected.
   * @param ignore Event types to leave out, such as AUTHENTICATION_SUCCESS where each request logs
   *     in anew.
   * @param impersonator Whether entries name who is behind a switched user. Turn it off while nodes
   *     with 0.1.0 run.
   */
  public record Security(
      @DefaultValue("true") boolean enabled,
      @DefaultValue("") String logger,
      @DefaultValue List<String> ignore,
      @DefaultValue("true") boolean impersonator) {}

  /**
   * JPA entities, whose changes audit-hibernate records.
   *
   * @param packages Packages whose entities are audited, beside those with the annotation.
   * @param logger Which logger takes their entries.
   * @param bulkStatements Whether a bulk JPQL or Criteria statement on them is recorded or refused.
   */
  public record Entities(
      @DefaultValue List<String> packages,
      @DefaultValue("") String logger,
      @DefaultValue("record") Bulk bulkStatements) {
    /** As in audit-hibernate, which need not be there. */
    public enum Bulk {
      RECORD,
      REFUSE
    }
  }
}
