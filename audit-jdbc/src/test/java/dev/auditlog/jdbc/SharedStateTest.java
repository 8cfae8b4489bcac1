package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.StateTable;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SharedStateTest extends OnEachEngine {
  @Test
  void aValueIsWrittenReplacedTouchedAndDeleted() {
    Instant later = Rows.NOON.plusSeconds(1);
    store.transaction(
        tables -> {
          StateTable state = tables.state().orElseThrow();
          assertThat(state.touch("a/1", Rows.NOON)).isFalse();
          state.write("a/1", Rows.NOON, new byte[] {1});
          state.write("a/1", Rows.NOON, new byte[] {2});
          state.write("a/2", Rows.NOON, new byte[] {3});
          state.write("b", Rows.NOON, new byte[] {4});
          assertThat(state.touch("a/2", later)).isTrue();
          assertThat(state.read("a/1").orElseThrow()).containsExactly(2);
          assertThat(state.touched("a/")).isEqualTo(Map.of("a/1", Rows.NOON, "a/2", later));
          state.delete("a/1");
          assertThat(state.read("a/1")).isEmpty();
          return true;
        });
  }

  @Test
  void theDatabaseTellsItsTime() {
    Instant before = Instant.now().minusSeconds(1);
    assertThat(store.now().orElseThrow()).isBetween(before, Instant.now().plusSeconds(1));
  }
}
