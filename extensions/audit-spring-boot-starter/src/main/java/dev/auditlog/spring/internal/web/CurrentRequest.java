package dev.auditlog.spring.internal.web;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a security event says of the request that caused it. It needs no servlet class.
 *
 * @param line the method and the path
 * @param errorPage whether the container is now only showing an error for it
 */
public record CurrentRequest(String line, boolean errorPage) {
  private static final ThreadLocal<@Nullable CurrentRequest> CURRENT = new ThreadLocal<>();

  public static Optional<CurrentRequest> get() {
    return Optional.ofNullable(CURRENT.get());
  }

  static Scope open(CurrentRequest request) {
    CurrentRequest outer = CURRENT.get();
    CURRENT.set(request);
    return () -> CURRENT.set(outer);
  }

  interface Scope extends AutoCloseable {
    @Override
    void close();
  }
}
