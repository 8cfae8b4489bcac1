package dev.auditlog.ledger.internal.follow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.tree.Frontier;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class BookmarkTest {
  @Test
  void itKeepsFewTreesAndAlwaysOneSoonBeforeAnyLoss() {
    Bookmark bookmark = Bookmark.START;
    long end = 20_000;
    for (long size = 10; size <= end; size += 10) {
      Frontier frontier =
          new Frontier(size, Collections.nCopies(Long.bitCount(size), new byte[32]));
      bookmark = bookmark.at(size - 1, LedgerHead.of(frontier, History.EMPTY, null));
    }

    List<Long> sizes = bookmark.trees().stream().map(Bookmark.Tree::size).toList();
    assertThat(sizes).hasSizeLessThan(25).startsWith(end).endsWith(10L);
    for (long lost = 10; lost < end; lost += 10) {
      long left = end - lost;
      long agreed = sizes.stream().filter(size -> size <= left).findFirst().orElseThrow();
      assertThat(end - agreed).isLessThanOrEqualTo(2 * lost);
    }
  }
}
