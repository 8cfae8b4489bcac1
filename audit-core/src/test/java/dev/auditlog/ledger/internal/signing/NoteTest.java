package dev.auditlog.ledger.internal.signing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.OutsideData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoteTest {
  private final Signer signer = Signer.generate("example.com/audit");

  @Test
  void thePublishedNoteVerifiesAndAChangedOneDoesNot() throws IOException {
    String text = Files.readString(OutsideData.path("signed-note/example.note"));
    Verifier key = Verifier.parse(Files.readString(OutsideData.path("signed-note/example.vkey")));

    assertThat(Note.parse(text).isSignedBy(key)).isTrue();
    assertThat(Note.parse(text)).hasToString(text);
    assertThat(Note.parse(text.replace("example message", "exemplary message")).isSignedBy(key))
        .isFalse();
    assertThat(Note.parse(text).isSignedBy(signer.verifier())).isFalse();
  }

  @Test
  void otherKeysSignaturesAreIgnoredButAFalseOneInOurNameIsNot() {
    Note ours = Note.signed("text\n", signer);
    Note.Line witness = Note.signed("text\n", Signer.generate("witness")).signatures().get(0);
    Note.Line forOtherText = Note.signed("other\n", signer).signatures().get(0);

    assertThat(
            Note.parse(new Note("text\n", List.of(witness, ours.signatures().get(0))).toString())
                .isSignedBy(signer.verifier()))
        .isTrue();
    assertThat(
            new Note("text\n", List.of(ours.signatures().get(0), forOtherText))
                .isSignedBy(signer.verifier()))
        .isFalse();
  }

  @Test
  void aCheckpointSurvivesWhatEditorsDoToIt() {
    String text = CheckpointNote.of(7, new byte[32], signer).note().toString();

    for (String saved :
        List.of(
            text.strip(),
            "\uFEFF" + text,
            text.replace("\n", "\r\n"),
            "\n" + text + "\n\n",
            text.replace("\n", " \n"))) {
      assertThat(Checkpoint.parse(saved)).hasToString(text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "log\n7\n",
        "log\n07\nROOT\n",
        "log\n-1\nROOT\n",
        "log\n7\nAAAA\n",
        "log\n99999999999999999999\nROOT\n",
        "log\n7\nROOT\n\n- key AAAAAAAA\n",
        "log\t\u0001\n7\nROOT\n"
      })
  void aMalformedCheckpointIsRefused(String text) {
    assertThatThrownBy(() -> Checkpoint.parse(text.replace("ROOT", Bytes.toBase64(new byte[32]))))
        .isInstanceOf(InvalidArgumentException.class);
  }

  @Test
  void aSigningKeyIsSavedForItsOwnerOnlyAndNeverReplacesAFile(@TempDir Path directory)
      throws IOException {
    SigningKey key = SigningKey.generate("example.com/audit");
    Path file = directory.resolve("keys/audit.key");
    key.save(file);

    assertThat(SigningKey.load(file).verifierKey()).isEqualTo(key.verifierKey());
    assertThat(key.toString()).doesNotContain(key.secretText().split("\\+", 5)[4]);
    assertThatThrownBy(() -> SigningKey.generate("other").save(file))
        .isInstanceOf(InvalidArgumentException.class);
    assertThatThrownBy(() -> SigningKey.parse(key.secretText().replace("example", "sample")))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageNotContaining("sample");
    assertThatThrownBy(() -> SigningKey.generate("two words"))
        .isInstanceOf(InvalidArgumentException.class);
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }
}
