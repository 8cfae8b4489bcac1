package dev.auditlog.entry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AuditContextTest {
  private final ExecutorService pool = Executors.newSingleThreadExecutor();
  private final Callable<String> who = () -> AuditContext.current().actorId();

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  @Test
  void scopesNestAndAnEmptyOneInheritsNothing() {
    try (var outer = AuditContext.current().withTenant("t").withActor("ada", "Ada").open()) {
      try (var inner = AuditContext.current().withActor("bo").open()) {
        assertThat(AuditContext.current())
            .extracting(AuditContext::tenant, AuditContext::actorId, AuditContext::actorName)
            .containsExactly("t", "bo", null);
      }
      try (var fresh = AuditContext.empty().open()) {
        assertThat(AuditContext.current().tenant()).isNull();
      }
      assertThat(AuditContext.current().actorName()).isEqualTo("Ada");
    }
    assertThat(AuditContext.current()).isSameAs(AuditContext.empty());
  }

  @Test
  void closingOutOfOrderBringsNoContextBack() {
    var outer = AuditContext.empty().withActor("ada").open();
    var inner = AuditContext.empty().withActor("bo").open();
    assertThatThrownBy(() -> pool.submit(inner::close).get())
        .hasCauseInstanceOf(IllegalStateException.class);
    outer.close();
    inner.close();
    assertThat(AuditContext.current().actorId()).isNull();
  }

  @Test
  void wrappedWorkRunsAsItsSubmitterAndLeavesNothingBehind() throws Exception {
    ExecutorService wrapped = AuditContext.wrap(pool);
    try (var scope = AuditContext.empty().withActor("ada").open()) {
      assertThat(wrapped.submit(who).get()).isEqualTo("ada");
      assertThat(wrapped.invokeAll(List.of(who)).get(0).get()).isEqualTo("ada");
      assertThat(wrapped.invokeAny(List.of(who))).isEqualTo("ada");
      assertThat(
              CompletableFuture.supplyAsync(
                      () -> AuditContext.current().actorId(), AuditContext.wrap((Executor) pool))
                  .get())
          .isEqualTo("ada");
      wrapped.submit(() -> AuditContext.empty().withActor("left open").open()).get();
    }
    assertThat(pool.submit(who).get()).isNull();
  }

  @Test
  void wrappedWorkIgnoresWhatOthersLeftOnTheThread() throws Exception {
    pool.submit(() -> AuditContext.empty().withActor("left open").open()).get();
    assertThat(AuditContext.wrap(pool).submit(who).get()).isNull();
  }

  @Test
  void aLateActorIsAskedForOnTheThreadThatKnowsIt() throws Exception {
    ThreadLocal<String> user = new ThreadLocal<>();
    try (var scope =
        AuditContext.empty()
            .withActorFrom(() -> AuditContext.Actor.of(user.get().trim(), null))
            .open()) {
      assertThat(who.call()).as("the source throws").isNull();
      user.set("ada");
      assertThat(who.call()).isEqualTo("ada");
      assertThat(pool.submit(AuditContext.wrap(who)).get()).isEqualTo("ada");
    }
  }
}
