package dev.auditlog.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.Mutations;
import dev.auditlog.entry.AuditEntry;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LedgerTextFuzzTest {
  // From a throwaway log and key. Fixed, so that each run damages the same bytes.
  private static final String SECRET =
      "PRIVATE+KEY+example.com/log+0bbe7383+AWFK0GuwNnEDu3A3Ld94wMBKNQNF8MoF548unzMZRUqe";
  private static final String VERIFIER =
      "example.com/log+0bbe7383+AZDVC9YAGNsbhGNISz+dbo9VertNqtvOnABUXZUaDlMU";
  private static final String OLDER =
      """
      example.com/log
      2
      S8YVYKxs3cRnkLtw4lEik+nxIxcOJ7unoTuSp7C9tfE=

      — example.com/log C75zgxujhLG7Aw51DZCXCTe5XsaclWXzTxuOzL7uqnA6rEa3H5N8AShZeqCF7KglsYjJhqjWK0bzSI/23q50j00p7Q4=
      """;
  private static final String PROOF =
      """
      c2sp.org/tlog-proof@v1
      extra AUUBAAAAAXQCAAAACAAGYx9//nlQAwAAABABopdsit9yOIf5ZOP0OqgPBAAAAAFhBgAAAAdTVUNDRVNTBwAAAAF1CAAAAARab8OrDAAAAAd7Im4iOjF9DQAAADNbeyJvcCI6InJlcGxhY2UiLCJwYXRoIjoiL2EiLCJiZWZvcmUiOjEsImFmdGVyIjoyfV0WAAAACAAAAAAAAAAAFwAAAAgABmMff/6AQhgAAAAIAAAAAAAAAAAZAAAAAWEaAAAABHpvw6sbAAAAAXUcAAAAIEN6QzNRa2xNdjkgS3lBUndGVzJxZiBTM214dk9zMkdqHQAAABAl32wHW+L3bJPnWx3q9QtW
      index 1
      ar/ZUEzCy4yXVM+NFiAce5nUh0UnJCIfgIurHNRrYOk=
      AWOxlFqNjfRFtOLtGTF8vcYHrce/fWcKXkfHepSUhX8=

      example.com/log
      3
      jp2ukSzBpjv8YWRZ8V/qes/TRVEnMF6Sr8aMCR16pD0=

      — example.com/log C75zg7vYhSSXvjRzd91FBH7U/nq+pCgdW/X4jZN5EHCWtngFnrVXv016SktgF/yF0wSrNAnC6MOLzbVaNUfX5GMvGg8=
      """;
  private static final String EXTENSION =
      """
      old 2
      AWOxlFqNjfRFtOLtGTF8vcYHrce/fWcKXkfHepSUhX8=

      example.com/log
      3
      jp2ukSzBpjv8YWRZ8V/qes/TRVEnMF6Sr8aMCR16pD0=

      — example.com/log C75zg7vYhSSXvjRzd91FBH7U/nq+pCgdW/X4jZN5EHCWtngFnrVXv016SktgF/yF0wSrNAnC6MOLzbVaNUfX5GMvGg8=
      """;

  @Test
  void theSamplesAreGenuine() {
    assertThat(SigningKey.parse(SECRET).verifierKey()).isEqualTo(VERIFIER);
    assertThat(Proof.parse(PROOF).isValid(VERIFIER)).isTrue();
    assertThat(ConsistencyProof.parse(EXTENSION).isValid(Checkpoint.parse(OLDER))).isTrue();
  }

  @Test
  void damagedCheckpointsGiveOnlyOurExceptions() {
    Checkpoint genuine = Checkpoint.parse(OLDER);

    Mutations.fuzzText(
        1000,
        OLDER,
        text -> {
          Checkpoint checkpoint = Checkpoint.parse(text);
          assertThat(Checkpoint.parse(checkpoint.toString()).size()).isEqualTo(checkpoint.size());
          if (checkpoint.size() != genuine.size()
              || !Arrays.equals(checkpoint.rootHash(), genuine.rootHash())) {
            assertThat(checkpoint.isSignedBy(VERIFIER)).isFalse();
          }
        });
  }

  @Test
  void damagedProofsGiveOnlyOurExceptions() {
    Proof genuine = Proof.parse(PROOF);

    Mutations.fuzzText(
        2000,
        PROOF,
        text -> {
          Proof proof = Proof.parse(text);
          if (proof.isValid(genuine.checkpoint())) {
            assertThat(proof.leaf()).isEqualTo(genuine.leaf());
          }
          readAllOf(proof);
        });
  }

  @Test
  void soDoesTheEntryOfAForgedLeaf() {
    byte[] leaf = Proof.parse(PROOF).leaf();
    Base64.Encoder base64 = Base64.getEncoder();

    Mutations.fuzz(
        5000,
        List.of(leaf),
        forged ->
            readAllOf(
                Proof.parse(
                    PROOF.replace(base64.encodeToString(leaf), base64.encodeToString(forged)))));
  }

  @Test
  void damagedConsistencyProofsGiveOnlyOurExceptions() {
    Checkpoint older = Checkpoint.parse(OLDER);

    Mutations.fuzzText(2000, EXTENSION, text -> ConsistencyProof.parse(text).isValid(older));
  }

  @Test
  void damagedKeysGiveOnlyOurExceptions() {
    Checkpoint checkpoint = Checkpoint.parse(OLDER);

    Mutations.fuzzText(
        300, SECRET, text -> assertThat(SigningKey.parse(text).verifierKey()).isEqualTo(VERIFIER));
    Mutations.fuzzText(1000, VERIFIER, checkpoint::isSignedBy);
  }

  private static void readAllOf(Proof proof) {
    proof.encrypted();
    AuditEntry entry = proof.entry();
    entry.toJson();
    entry.details();
    entry.changes();
  }
}
