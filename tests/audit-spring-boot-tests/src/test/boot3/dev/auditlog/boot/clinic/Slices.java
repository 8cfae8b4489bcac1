package dev.auditlog.boot.clinic;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.test.autoconfigure.orm.jpa.DataJpaTest;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;

/** The slices under the names that Boot 3 gives them. */
public final class Slices {
  private Slices() {}

  @Retention(RetentionPolicy.RUNTIME)
  @Inherited
  @WebMvcTest
  public @interface Web {}

  @Retention(RetentionPolicy.RUNTIME)
  @Inherited
  @DataJpaTest
  public @interface Jpa {}
}
