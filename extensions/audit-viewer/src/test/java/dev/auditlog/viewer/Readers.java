package dev.auditlog.viewer;

import static java.util.Objects.requireNonNullElse;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.query.AuditQuery;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Takes the cookie {@code reader} for a sign-in. {@code support} sees the whole log, and any other
 * name that tenant. What follows a dot grants more: {@code checks}, {@code size}, {@code watched}.
 */
record Readers(AuditLogger audit) implements ViewerAccess {
  private static List<String> wordsOf(HttpServletRequest request) {
    return Stream.of(requireNonNullElse(request.getCookies(), new Cookie[0]))
        .filter(cookie -> cookie.getName().equals("reader"))
        .flatMap(cookie -> Stream.of(cookie.getValue().split("\\.")))
        .toList();
  }

  @Override
  public Optional<AuditQuery> entries(HttpServletRequest request) {
    return wordsOf(request).stream()
        .findFirst()
        .filter(name -> !name.equals("stranger"))
        .map(name -> name.equals("support") ? audit.query() : audit.query().tenant(name));
  }

  @Override
  public boolean mayCheckLedger(HttpServletRequest request) {
    return wordsOf(request).contains("checks") || ViewerAccess.super.mayCheckLedger(request);
  }

  @Override
  public boolean maySeeLogSize(HttpServletRequest request) {
    return wordsOf(request).contains("size") || ViewerAccess.super.maySeeLogSize(request);
  }

  @Override
  public boolean logsViews(HttpServletRequest request) {
    return wordsOf(request).contains("watched");
  }

  @Override
  public AuditContext.Actor reader(HttpServletRequest request) {
    return AuditContext.Actor.of(wordsOf(request).get(0), "A reader");
  }
}
