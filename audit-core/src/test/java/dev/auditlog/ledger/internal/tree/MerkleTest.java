package dev.auditlog.ledger.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.spi.Segment;
import dev.auditlog.testbed.OutsideData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MerkleTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void rootsAndNodesAreThePublishedOnes() throws IOException {
    JsonNode tree = JSON.readTree(OutsideData.path("merkle/tree.json").toFile());
    List<byte[]> leaves = new ArrayList<>();
    tree.get("leafInputsHex")
        .forEach(leaf -> leaves.add(Merkle.leafHash(HexFormat.of().parseHex(leaf.asText()))));

    assertThat(leaves).hasSize(8);
    for (int size = 0; size <= leaves.size(); size++) {
      assertThat(SegmentNodes.of(Frontier.EMPTY, leaves.subList(0, size)).after().root())
          .asHexString()
          .isEqualToIgnoringCase(tree.get("rootHashesHexBySize").get(size).asText());
    }
    for (int level = 0; level < 4; level++) {
      JsonNode nodes = tree.get("nodeHashesHexByLevel").get(level);
      for (int i = 0; i < nodes.size(); i++) {
        assertThat(SegmentNodes.over(0, leaves).apply(new Subtree((long) i << level, 1L << level)))
            .asHexString()
            .isEqualToIgnoringCase(nodes.get(i).asText());
      }
    }
  }

  @Test
  void publishedInclusionCasesGiveTheExpectedAnswers() throws IOException {
    check(
        "inclusion",
        test ->
            MerkleProofs.includes(
                number(test, "leafIdx"),
                number(test, "treeSize"),
                bytes(test.get("leafHash")),
                proof(test),
                bytes(test.get("root"))));
  }

  @Test
  void publishedConsistencyCasesGiveTheExpectedAnswers() throws IOException {
    check(
        "consistency",
        test ->
            MerkleProofs.consistent(
                number(test, "size1"),
                number(test, "size2"),
                bytes(test.get("root1")),
                bytes(test.get("root2")),
                proof(test)));
  }

  @Test
  void keptNodesAloneProveEveryOtherSegmentsLeavesAndEveryCheckpoint() {
    Random random = new Random(6962);
    List<byte[]> leaves = new ArrayList<>();
    Map<Subtree, byte[]> kept = new HashMap<>();
    List<Frontier> ends = new ArrayList<>(List.of(Frontier.EMPTY));
    for (int segment = 0; segment < 60; segment++) {
      Frontier before = ends.get(segment);
      List<byte[]> added =
          Stream.generate(() -> Merkle.leafHash(Integer.toString(random.nextInt()).getBytes(UTF_8)))
              .limit(1 + random.nextInt(20))
              .toList();
      SegmentNodes nodes = SegmentNodes.of(before, added);
      kept.putAll(
          SegmentNodes.read(new Segment(before.size(), added.size(), nodes.bytes(), null, null)));
      leaves.addAll(added);
      ends.add(nodes.after());
    }
    Frontier head = ends.get(60);

    for (int segment = 0; segment < 60; segment++) {
      long first = ends.get(segment).size();
      Frontier end = ends.get(segment + 1);
      Function<Subtree, byte[]> onlyThisSegment =
          node ->
              node.first() >= first && node.end() <= end.size()
                  ? SegmentNodes.over(0, leaves).apply(node)
                  : kept.get(node);
      for (long i = first; i < end.size(); i++) {
        assertThat(
                MerkleProofs.includes(
                    i,
                    head.size(),
                    leaves.get((int) i),
                    MerkleProofs.inclusion(i, head.size(), onlyThisSegment),
                    head.root()))
            .isTrue();
      }
      assertThat(
              MerkleProofs.consistent(
                  end.size(),
                  head.size(),
                  end.root(),
                  head.root(),
                  MerkleProofs.consistency(end.size(), head.size(), kept::get)))
          .isTrue();
    }
  }

  private static void check(String file, Predicate<JsonNode> accepts) throws IOException {
    List<String> lines = Files.readAllLines(OutsideData.path("merkle/" + file + ".jsonl"));
    assertThat(lines).hasSizeGreaterThan(50);
    for (String line : lines) {
      JsonNode test = JSON.readTree(line);
      assertThat(accepts.test(test))
          .as(test.get("file").asText())
          .isEqualTo(!test.get("wantErr").asBoolean());
    }
  }

  private static long number(JsonNode test, String name) {
    return test.get(name).bigIntegerValue().longValue();
  }

  private static byte[] bytes(JsonNode text) {
    return text.isNull() ? new byte[0] : Base64.getDecoder().decode(text.asText());
  }

  private static List<byte[]> proof(JsonNode test) {
    List<byte[]> hashes = new ArrayList<>();
    test.get("proof").forEach(hash -> hashes.add(bytes(hash)));
    return hashes;
  }
}
