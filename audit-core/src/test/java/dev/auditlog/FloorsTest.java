package dev.auditlog;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FloorsTest {
  /**
   * Ground floor first. A package's own {@code internal} subpackage is on its floor, but for the
   * stages of the ledger that writing and reading rest on.
   */
  private static final List<Set<String>> FLOORS =
      List.of(
          Set.of("error", "annotation"),
          Set.of("entry"),
          Set.of("spi"),
          Set.of("privacy"),
          Set.of("internal"),
          Set.of("write", "query"),
          Set.of("ledger"),
          Set.of("transfer"),
          Set.of("retention"),
          Set.of(""));

  private static final Pattern SHARED =
      Pattern.compile(
          "dev\\.auditlog\\.(internal\\.\\w+|ledger\\.internal\\.(tree|signing|leaf|history|state|sealing)).*");

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("testbed"))
          .importPackages("dev.auditlog");

  @Test
  void aPackageImportsOnlyFromFloorsBelowItsOwn() {
    assertThat(CORE).hasSizeGreaterThan(100);
    assertThat(
            CORE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.auditlog"))
                .filter(
                    use ->
                        !area(use.getOriginClass()).equals(area(use.getTargetClass()))
                            && floor(use.getOriginClass()) <= floor(use.getTargetClass())))
        .isEmpty();
  }

  @Test
  void theSharedPackagesFormNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("dev.auditlog.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            CORE.that(
                DescribedPredicate.describe("are shared", type -> area(type).equals("internal"))));
  }

  private static String area(JavaClass type) {
    return SHARED.matcher(type.getPackageName()).matches()
        ? "internal"
        : (type.getPackageName() + "..").split("\\.", -1)[2];
  }

  private static int floor(JavaClass type) {
    return IntStream.range(0, FLOORS.size())
        .filter(floor -> FLOORS.get(floor).contains(area(type)))
        .findFirst()
        .orElseThrow();
  }
}
