package dev.auditlog.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFoldingTest {
  @ParameterizedTest
  @CsvSource({
    "Straße,strasse",
    "STRAẞE,strasse",
    "ΟΔΟΣ,οδοσ",
    "οδος,οδοσ",
    "İIıi,iiii",
    "i̇,i",
    "ǅ,ǆ",
    "ﬃ,ffi",
    "ᾼ,αι",
    "𐐀😀,𐐨😀",
    "École,école"
  })
  void storedFormNeverChanges(String text, String folded) {
    assertThat(CaseFolding.fold(text)).isEqualTo(folded);
  }

  @Test
  void everyCharacterFoldsLikeItsOtherCasesAndNeverToTheSeparator() {
    IntStream assigned = IntStream.range(0, 0x20000).filter(Character::isDefined);

    assertThat(assigned.mapToObj(Character::toString).filter(text -> !foldsWell(text))).isEmpty();
  }

  private static boolean foldsWell(String text) {
    String folded = CaseFolding.fold(text);
    return !folded.contains("A")
        && folded.codePoints().count() <= 3
        && Stream.of(folded, text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))
            .allMatch(other -> CaseFolding.fold(other).equals(folded));
  }

  @Test
  void partsAreKeptApart() {
    assertThat(CaseFolding.foldAll("Usr", null, "ROOM")).isEqualTo("usrAroom");
    assertThat(CaseFolding.foldAll(null, null)).isNull();
  }
}
