package dev.auditlog.ledger.internal.proving;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What both kinds of proof are as text: some lines, hashes, a blank line and a checkpoint. */
record ProofText(List<String> heading, List<byte[]> hashes, CheckpointNote checkpoint) {
  private static final int MAX_LENGTH = 32 << 20;
  private static final int MAX_HASHES = 128;

  static ProofText parse(String given, int headingLines, String form) {
    Require.that(given.length() <= MAX_LENGTH, "A proof must be under 32 MiB.");
    String text = CheckpointNote.tidy(given);
    int blank = text.indexOf("\n\n");
    Require.that(blank > 0, form);
    List<String> lines = text.substring(0, blank).lines().limit(MAX_HASHES + 1L).toList();
    Require.that(lines.size() >= headingLines && lines.size() <= MAX_HASHES, form);
    List<byte[]> hashes =
        lines.stream()
            .skip(headingLines)
            .map(line -> CheckpointNote.hash(line, "Each hash of a proof"))
            .toList();
    return new ProofText(
        lines.subList(0, headingLines), hashes, CheckpointNote.parse(text.substring(blank + 2)));
  }

  /** What follows a word at the start of a heading line. */
  String after(int line, String word, String form) {
    Require.that(heading.get(line).startsWith(word + " "), form);
    return heading.get(line).substring(word.length() + 1);
  }

  @Override
  public String toString() {
    return Stream.concat(heading.stream(), hashes.stream().map(Bytes::toBase64))
            .collect(Collectors.joining("\n", "", "\n\n"))
        + checkpoint.note();
  }
}
