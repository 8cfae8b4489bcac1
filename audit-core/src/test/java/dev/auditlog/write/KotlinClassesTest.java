package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.privacy.Redaction;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that Kotlin's compiler makes from Shop.kt. It is slow to start, hence the tag. */
@Tag("faults")
class KotlinClassesTest {
  private static final String MASKED = " [REDACTED] [REDACTED]";

  private static URLClassLoader shop;

  @BeforeAll
  static void compile(@TempDir Path classes) throws Exception {
    Path source = Path.of(KotlinClassesTest.class.getResource("Shop.kt").toURI());
    ExitCode exit =
        new K2JVMCompiler()
            .exec(
                System.err,
                source.toString(),
                "-no-stdlib",
                "-module-name",
                "shop",
                "-classpath",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString());
    assertThat(exit).isEqualTo(ExitCode.OK);
    shop =
        new URLClassLoader(
            new URL[] {classes.toUri().toURL()}, KotlinClassesTest.class.getClassLoader());
  }

  @AfterAll
  static void close() throws IOException {
    shop.close();
  }

  @Test
  void changesHaveTheNamesOfTheSourceAndNoSecret() throws Exception {
    assertThat(changes("account", "a", "a")).isEmpty();
    assertThat(changes("account", "a", "b"))
        .containsExactlyInAnyOrder(
            "REPLACE /password" + MASKED,
            "REPLACE /apiToken" + MASKED,
            "REPLACE /salt" + MASKED,
            "REPLACE /level" + MASKED,
            "REPLACE /nickname" + MASKED,
            "REPLACE /email a b",
            "REPLACE /contact a b",
            "REPLACE /backupEmail a b",
            "REPLACE /note a b",
            "REPLACE /isLocked false true",
            "REPLACE /admin false true");
    assertThat(changes("allPrivate", "a", "bb"))
        .containsExactly("REPLACE /password" + MASKED, "REPLACE /size 1 2");
  }

  @Test
  void detailsHaveNoPrivateProperty() throws Exception {
    assertThat(built(event().details(make("account", "a"))).details())
        .containsEntry("password", Redaction.MASK)
        .containsEntry("apiToken", Redaction.MASK)
        .doesNotContainKeys("salt", "level", "photo");
  }

  @Test
  void dataClassesAreAlignedAndObjectsToldApart() throws Exception {
    assertThat(changes("items", "ab", "b")).hasSize(2).endsWith("REPLACE /0/count 1 0");
    assertThat(changes("items", "a", "").get(0)).contains("sku=a", "cost=[REDACTED]");
    assertThat(changes("state", "open", "closed"))
        .containsExactly("REPLACE  {@type=Open} {@type=Closed}");
  }

  private static List<String> changes(String function, String before, String after)
      throws Exception {
    return Changes.changes(make(function, before), make(function, after));
  }

  private static Object make(String function, String text) throws Exception {
    return shop.loadClass("shop.ShopKt").getMethod(function, String.class).invoke(null, text);
  }
}
