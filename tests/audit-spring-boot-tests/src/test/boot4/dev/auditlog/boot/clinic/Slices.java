package dev.auditlog.boot.clinic;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

/** The slices under the names that Boot 4 gives them. */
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
