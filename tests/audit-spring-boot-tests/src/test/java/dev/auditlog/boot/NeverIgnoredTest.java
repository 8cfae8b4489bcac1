package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.core.PriorityOrdered;
import org.springframework.samples.clinic.Vets;

/** An annotation takes effect, or stops the start. */
class NeverIgnoredTest {
  static class InheritsAHiddenMethod extends Vets {}

  static class BehindAnInterface implements Runnable {
    @Override
    public void run() {}

    @AuditAction("not.offered")
    public void other() {}
  }

  static class NeedsVetsEarly implements BeanPostProcessor, PriorityOrdered {
    NeedsVetsEarly(Vets vets) {}

    @Override
    public int getOrder() {
      return 0;
    }
  }

  private final ScratchDatabase database = Engine.H2.create();

  @AfterEach
  void dropDatabase() {
    database.close();
  }

  @Test
  void inSpringsOwnPackages() {
    Host.bare(database)
        .withBean(Vets.class)
        .run(
            context -> {
              context.getBean(Vets.class).hire();
              assertThat(context.getBean(AuditLogger.class).query().action("vet.hire").count())
                  .isOne();
            });
  }

  @Test
  void whereNoProxyWouldSeeTheCall() {
    Host.bare(database)
        .withBean(InheritsAHiddenMethod.class)
        .run(
            context ->
                assertThat(context).getFailure().hasStackTraceContaining("Vets.page cannot work"));
    Host.bare(database)
        .withBean(BehindAnInterface.class)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasStackTraceContaining("only its interfaces' methods"));
    Host.bare(database)
        .withBean(Vets.class)
        .withUserConfiguration(Early.class)
        .run(
            context ->
                assertThat(context).getFailure().hasStackTraceContaining("without our proxy"));
  }

  static class Early {
    @Bean
    static NeedsVetsEarly early(Vets vets) {
      return new NeedsVetsEarly(vets);
    }
  }

  @Test
  void theMessageForNoDataSourceSaysHowToDoWithout() {
    Host.bare()
        .run(
            context ->
                assertThat(context).getFailure().hasStackTraceContaining("audit.enabled=false"));
  }
}
