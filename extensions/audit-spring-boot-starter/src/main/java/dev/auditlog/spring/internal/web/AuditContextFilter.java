package dev.auditlog.spring.internal.web;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditRequestCustomizer;
import dev.auditlog.spring.internal.config.StarterProperties;
import dev.auditlog.spring.internal.tx.DeferredLogging;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Opens the {@link AuditContext} of each request, and waits at its end for the entries it queued.
 */
final class AuditContextFilter implements Filter {
  private static final Logger LOG = LoggerFactory.getLogger(AuditContextFilter.class);
  private static final String KEPT = AuditContext.class.getName();

  private final StarterProperties.Web settings;
  private final TrustedProxies proxies;
  private final RequestUsers users;
  private final Supplier<List<AuditRequestCustomizer>> customizers;

  AuditContextFilter(
      StarterProperties.Web settings,
      RequestUsers users,
      Supplier<List<AuditRequestCustomizer>> customizers) {
    this.settings = settings;
    this.proxies = new TrustedProxies(settings.trustedProxies(), settings.forwardedHeader());
    this.users = users;
    this.customizers = customizers;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    // An error page and an asynchronous answer are the same request, with the same id.
    AuditContext context =
        request.getAttribute(KEPT) instanceof AuditContext kept
            ? kept
            : contextOf((HttpServletRequest) request);
    request.setAttribute(KEPT, context);
    try (DeferredLogging.Scope deliveries = DeferredLogging.open();
        AuditContext.Scope scope = context.open();
        CurrentRequest.Scope line = CurrentRequest.open(lineOf((HttpServletRequest) request))) {
      chain.doFilter(request, response);
    }
  }

  private AuditContext contextOf(HttpServletRequest request) {
    AuditContext context =
        AuditContext.empty()
            .withActorFrom(() -> users.of(request))
            .withIp(clientOf(request))
            .withUserAgent(request.getHeader("User-Agent"))
            .withRequestId(idOf(request));
    for (AuditRequestCustomizer customizer : customizers.get()) {
      try {
        context = requireNonNull(customizer.customize(request, context));
      } catch (RuntimeException e) {
        LOG.warn(
            "{} threw {}, so the request's entries lack what it adds.",
            customizer.getClass().getName(),
            e.getClass().getName());
      }
    }
    return context;
  }

  private String clientOf(HttpServletRequest request) {
    // Spring's ForwardedHeaderFilter believes anyone, so look beneath its wrapper.
    ServletRequest raw = request;
    while (raw instanceof ServletRequestWrapper wrapper) {
      raw = wrapper.getRequest();
    }
    Enumeration<String> lines =
        (raw instanceof HttpServletRequest http ? http : request)
            .getHeaders(settings.forwardedHeader());
    return proxies.clientOf(
        Objects.toString(raw.getRemoteAddr(), ""),
        lines == null ? List.of() : Collections.list(lines));
  }

  private String idOf(HttpServletRequest request) {
    String given =
        settings.requestIdHeader().isEmpty() ? null : request.getHeader(settings.requestIdHeader());
    return given == null || given.isBlank() ? UUID.randomUUID().toString() : given;
  }

  // The query and path parameters such as ;jsessionid can hold credentials.
  private static CurrentRequest lineOf(HttpServletRequest request) {
    String path = Objects.toString(request.getRequestURI(), "");
    return new CurrentRequest(
        request.getMethod() + " " + (path.contains(";") ? path.replaceAll(";[^/]*", "") : path),
        request.getDispatcherType() == DispatcherType.ERROR);
  }
}
