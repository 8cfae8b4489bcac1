package dev.auditlog.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Tables;
import dev.auditlog.test.internal.MemoryStores;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MemoryStoresTest {
  @AutoClose private final MemoryStores stores = new MemoryStores();

  @Test
  void nothingOfOneTestIsLeftForTheNext() {
    for (int test = 0; test < 3; test++) {
      AuditStore store = stores.lend();
      Optional<byte[]> left = store.read(MemoryStoresTest::note);
      assertThat(left).isEmpty();
      try (AuditLogger audit =
          AuditLogger.builder(store)
              .signWith(SigningKey.generate("example.com/audit"))
              .encrypt(MasterKey.of("test", new byte[32]), EncryptedField.IP)
              .build()) {
        assertThat(audit.admin().holds()).isEmpty();
        audit.event("paid").actor("ada").ip("::1").related("order", "7").log();
        audit.admin().placeHold("case", audit.query().actor("ada"));
        audit.admin().rebuild();
        store.transaction(MemoryStoresTest::leaveNote);

        assertThat(audit.query().count()).isEqualTo(1);
        assertThat(audit.query().involving("order", "7").list()).hasSize(1);
        assertThat(audit.ledger().verify().problems()).isEmpty();
      }
    }
  }

  @Test
  void aStoreThatWasGivenBackCannotReachTheNextTest() {
    AuditStore first = stores.lend();
    first.close();
    try (AuditStore second = stores.lend()) {
      second.transaction(MemoryStoresTest::leaveNote);
      first.close();

      assertThatThrownBy(() -> first.read(MemoryStoresTest::note))
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContaining("closed");
      Optional<byte[]> own = second.read(MemoryStoresTest::note);
      assertThat(own).isPresent();
    }
  }

  @Test
  void aWriteThatOutlastsItsTestIsNotSeenByTheNext() {
    AuditStore first = stores.lend();

    assertThatThrownBy(
            () ->
                first.transaction(
                    tables -> {
                      first.close();
                      return leaveNote(tables);
                    }))
        .isInstanceOf(StoreUnavailableException.class);

    try (AuditStore second = stores.lend()) {
      Optional<byte[]> left = second.read(MemoryStoresTest::note);
      assertThat(left).isEmpty();
    }
  }

  private static boolean leaveNote(Tables tables) {
    tables.state().orElseThrow().write("note", Instant.EPOCH, new byte[] {1});
    return true;
  }

  private static Optional<byte[]> note(Tables tables) {
    return tables.state().orElseThrow().read("note");
  }
}
