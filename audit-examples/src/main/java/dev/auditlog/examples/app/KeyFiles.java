package dev.auditlog.examples.app;

import dev.auditlog.examples.app.access.SecretFile;
import dev.auditlog.ledger.SigningKey;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/** Makes the keys that {@code application.yml} names, before the starter reads them. */
final class KeyFiles implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  @Override
  public void initialize(ConfigurableApplicationContext context) {
    Path keys = Path.of(context.getEnvironment().getRequiredProperty("example.data"), "keys");
    for (String log : List.of("household", "hotel", "admin", "agents", "account")) {
      SecretFile.readOrCreate(
          keys.resolve(log + ".signing"),
          () -> SigningKey.generate("example.com/" + log).secretText());
    }
    for (String log : List.of("agents", "account")) {
      SecretFile.readOrCreate(
          keys.resolve(log + ".master"),
          () -> Base64.getEncoder().encodeToString(SecretFile.randomBytes(32)));
    }
  }
}
