package dev.auditlog.spring.internal.config;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import java.util.function.Supplier;

/**
 * A fault in the host's set-up. It has no cause, since Boot's own reports print property values.
 */
public final class SetupException extends AuditException {
  private static final long serialVersionUID = 1L;

  private final String fault;
  private final String remedy;

  public SetupException(String fault, String remedy) {
    super(fault + " " + remedy);
    this.fault = fault;
    this.remedy = remedy;
  }

  public static SetupException ofProperty(String name, String remedy) {
    return new SetupException("The property " + name + " is not valid.", remedy);
  }

  /** Does what a property asks for, and blames it if the library refuses. */
  public static <T> T blaming(String property, Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidArgumentException e) {
      throw ofProperty(property, String.valueOf(e.getMessage()));
    }
  }

  String fault() {
    return fault;
  }

  String remedy() {
    return remedy;
  }
}
