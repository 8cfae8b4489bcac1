package dev.auditlog.examples.app.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The people of {@code application.yml}, each with a generated token. Thread-safe. */
@Component
public class People {
  private final Path tokens;
  private final List<Person> all;

  People(ExampleProperties properties) {
    tokens = Path.of(properties.data(), "tokens");
    all =
        properties.people().entrySet().stream()
            .map(it -> person(it.getKey(), it.getValue()))
            .toList();
  }

  /** Everyone. */
  public List<Person> all() {
    return all;
  }

  /** A person's token. */
  public final String tokenOf(String id) {
    return SecretFile.readOrCreate(
        tokens.resolve(id), () -> HexFormat.of().formatHex(SecretFile.randomBytes(16)));
  }

  /** Compares with everyone's token in full, so that the time taken tells nothing of any. */
  Optional<Person> withToken(String token) {
    byte[] given = hash(token).getBytes(UTF_8);
    Person found = null;
    for (Person person : all) {
      if (MessageDigest.isEqual(given, person.keyHash().getBytes(UTF_8))) {
        found = person;
      }
    }
    return Optional.ofNullable(found);
  }

  private Person person(String id, ExampleProperties.Member member) {
    return new Person(
        id,
        member.name(),
        member.about(),
        member.roles(),
        member.household(),
        member.organisations(),
        member.databases(),
        hash(tokenOf(id)));
  }

  private static String hash(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
