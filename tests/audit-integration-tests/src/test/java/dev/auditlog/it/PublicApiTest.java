package dev.auditlog.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.privacy.MasterKey;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the modules export can be kept for ever: it shows nothing that may have to change. */
class PublicApiTest {
  private static final Pattern HIDDEN =
      Pattern.compile("\\.internal\\.|com\\.fasterxml|org\\.jdbi|com\\.zaxxer|org\\.slf4j");

  @ParameterizedTest
  @ValueSource(classes = {AuditLogger.class, JdbcAuditStore.class})
  void noExportedSignatureNamesAnInternalOrThirdPartyType(Class<?> inModule) throws Exception {
    List<Class<?>> types = exportedTypes(inModule);

    assertThat(types).contains(inModule).noneMatch(type -> HIDDEN.matcher(type.getName()).find());
    assertThat(types.stream().flatMap(PublicApiTest::signatures))
        .hasSizeGreaterThan(20)
        .noneMatch(signature -> HIDDEN.matcher(signature).find());
  }

  @Test
  void anInterfaceIsSealedUnlessUsersAreMeantToImplementIt() throws Exception {
    assertThat(
            exportedTypes(AuditLogger.class).stream()
                .filter(
                    type ->
                        type.isInterface()
                            && !type.isAnnotation()
                            && !type.isSealed()
                            && !type.isAnnotationPresent(FunctionalInterface.class))
                .filter(type -> !type.getPackageName().equals("dev.auditlog.spi")))
        .containsExactly(MasterKey.class);
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Object::toString);
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredMethods(), type.getDeclaredConstructors(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .filter(
                member ->
                    Modifier.isPublic(member.getModifiers())
                        || Modifier.isProtected(member.getModifiers()))
            .map(
                member ->
                    member instanceof Executable code
                        ? code.toGenericString()
                        : ((Field) member).toGenericString());
    return Stream.concat(supertypes, members);
  }

  private static List<Class<?>> exportedTypes(Class<?> inModule) throws Exception {
    ModuleReference module =
        ModuleFinder.of(
                Path.of(inModule.getProtectionDomain().getCodeSource().getLocation().toURI()))
            .findAll()
            .iterator()
            .next();
    Set<String> exported =
        module.descriptor().exports().stream()
            .filter(export -> !export.isQualified())
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet());
    List<Class<?>> types = new ArrayList<>();
    try (ModuleReader reader = module.open();
        Stream<String> files = reader.list()) {
      for (String file :
          files.filter(name -> name.endsWith(".class") && !name.contains("-")).toList()) {
        Class<?> type =
            Class.forName(
                file.replace(".class", "").replace('/', '.'), false, inModule.getClassLoader());
        if (exported.contains(type.getPackageName()) && Modifier.isPublic(type.getModifiers())) {
          types.add(type);
        }
      }
    }
    return types;
  }
}
