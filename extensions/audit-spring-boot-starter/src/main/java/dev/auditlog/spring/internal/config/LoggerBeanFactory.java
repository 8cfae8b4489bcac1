package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Archive;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spring.AuditLoggerCustomizer;
import dev.auditlog.spring.AuditStoreCustomizer;
import dev.auditlog.spring.internal.tx.Transactions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Builds one logger from its properties and the host's beans. */
final class LoggerBeanFactory {
  private static final Logger LOG = LoggerFactory.getLogger(LoggerBeanFactory.class);

  private final String name;
  private final String prefix;
  private final AuditSettings settings;
  private final LoggerProperties given;
  private final HostBeans beans;
  private final boolean inSlice;

  LoggerBeanFactory(String name, AuditSettings settings, ConfigurableListableBeanFactory factory) {
    this.name = name;
    this.prefix = AuditSettings.prefixOf(name);
    this.settings = settings;
    this.inSlice = SliceAutoConfiguration.isIn(factory);
    this.given = settings.logger(name);
    this.beans = new HostBeans(factory, name, settings.starter().loggers().keySet());
  }

  AuditLogger build() {
    AuditLogger.Builder logger =
        AuditLogger.builder(
            beans
                .own(AuditStore.class)
                .orElseGet(inSlice ? JdbcAuditStore::inMemory : this::store));
    beans.ownOrShared(Clock.class).ifPresent(logger::clock);
    beans.own(Archive.class).ifPresent(logger::archive);
    retention(logger);

    logger.redaction(RedactionRules.of(prefix + "redaction.", given.redaction()));
    if (given.requireTenant()) {
      logger.requireTenant();
    }
    set("max-page-size", given.maxPageSize(), logger::maxPageSize);
    set("seal-every", given.sealEvery(), logger::sealEvery);
    set("write-timeout", given.writeTimeout(), logger::writeTimeout);
    set(
        given.queue().maxEntries() < 1 ? "queue.max-entries" : "queue.max-size",
        given.queue(),
        queue -> logger.asyncQueue(queue.maxEntries(), queue.maxSize().toBytes()));
    if (!inSlice) {
      if (given.readOnly()) {
        logger.readOnly();
      }
      journal(logger);
      encrypt(logger);
      sign(logger);
      Forwarding.addTo(logger, prefix, given.forward(), beans);
    }
    beans.all(AuditLoggerCustomizer.class).forEach(each -> each.customize(name, logger));
    return logger.build();
  }

  private AuditStore store() {
    LoggerProperties.Store wanted = given.store();
    JdbcAuditStore.Builder store =
        JdbcAuditStore.builder(pool("store.data-source", wanted.dataSource()))
            .schemaHandling(given.readOnly() ? SchemaHandling.VALIDATE : wanted.schema())
            .ddlWhenPublished(wanted.ddlWhenPublished())
            .partitioning(wanted.partitioning())
            .index(wanted.indexes().toArray(OptionalIndex[]::new));
    set("store.schema-name", wanted.schemaName(), store::schemaName);
    String usual =
        name.equals(AuditSettings.DEFAULT_LOGGER) ? null : name.replace('-', '_') + "_audit_";
    set(
        "store.table-prefix",
        wanted.tablePrefix() == null ? usual : wanted.tablePrefix(),
        store::tablePrefix);
    set("store.timeout", wanted.timeout(), store::timeout);
    set(
        "store.replica",
        wanted.replica(),
        replica -> store.replica(pool("store.replica", replica)));
    beans.all(AuditStoreCustomizer.class).forEach(each -> each.customize(name, store));
    try {
      return store.build();
    } catch (InvalidArgumentException e) {
      throw new SetupException(
          "The audit logger \""
              + name
              + "\" cannot use its database; see "
              + prefix
              + "store.schema.",
          String.valueOf(e.getMessage()));
    }
  }

  private DataSource pool(String property, @Nullable String qualifier) {
    return Transactions.poolBehind(beans.dataSource(prefix + property, qualifier));
  }

  private void retention(AuditLogger.Builder logger) {
    Retention retention = RetentionRules.of(prefix + "retention.", given.retention());
    // A logger that is given a retention makes the others keep to it, even if it never logs.
    if (!retention.equals(Retention.forever())) {
      logger.retention(retention);
    }
    logger.backgroundPurge(given.retention().backgroundPurge());
  }

  private void journal(AuditLogger.Builder logger) {
    String directory = given.journal().directory();
    if (directory == null && given.journal().maxSize() == null) {
      return;
    }
    Path path = pathOf(directory);
    if (path == null) {
      throw SetupException.ofProperty(
          prefix + "journal.directory", "A journal needs the path of a directory.");
    }
    logger.journal(path);
    set(
        "journal.max-size",
        given.journal().maxSize(),
        size -> logger.journal(path, size.toBytes()));
  }

  private void encrypt(AuditLogger.Builder logger) {
    LoggerProperties.Encryption wanted = given.encryption();
    KeyProperties key = new KeyProperties(prefix + "encryption.", wanted.key(), wanted.keyFile());
    if (!wanted.fields().isEmpty()) {
      logger.encrypt(
          key.isGiven()
              ? key.masterKey(wanted.keyId())
              : beans
                  .ownOrShared(MasterKey.class)
                  .orElseThrow(() -> missing("encryption", "fields", MasterKey.class)),
          wanted.fields().toArray(EncryptedField[]::new));
    } else if (key.isGiven()) {
      throw SetupException.ofProperty(
          prefix + "encryption.fields",
          "With a key, it must name what to encrypt, such as ip,details.");
    } else if (settings.starter().loggers().isEmpty() && beans.own(MasterKey.class).isPresent()) {
      LOG.warn(
          "There is a MasterKey bean, but {}encryption.fields names nothing to encrypt.", prefix);
    }
    logger.decryptWith(
        IntStream.range(0, wanted.previous().size())
            .mapToObj(
                i ->
                    previous("encryption", wanted.previous(), i)
                        .masterKey(wanted.previous().get(i).keyId()))
            .toArray(MasterKey[]::new));
  }

  private void sign(AuditLogger.Builder logger) {
    LoggerProperties.Signing wanted = given.signing();
    KeyProperties key = new KeyProperties(prefix + "signing.", wanted.key(), wanted.keyFile());
    SigningKey current =
        key.isGiven() ? key.signingKey() : beans.own(SigningKey.class).orElse(null);
    if (current != null) {
      logger.signWith(
          current,
          IntStream.range(0, wanted.previous().size())
              .mapToObj(i -> previous("signing", wanted.previous(), i).signingKey())
              .toArray(SigningKey[]::new));
    } else if (!wanted.previous().isEmpty()) {
      throw missing("signing", "previous", SigningKey.class);
    }
    set(
        "signing.verifier-keys",
        wanted.verifierKeys(),
        keys -> logger.verifyWith(keys.toArray(String[]::new)));
  }

  private KeyProperties previous(String group, List<LoggerProperties.PreviousKey> keys, int i) {
    return new KeyProperties(
        prefix + group + ".previous[" + i + "].", keys.get(i).key(), keys.get(i).keyFile());
  }

  private SetupException missing(String group, String property, Class<?> bean) {
    String start = prefix + group + ".";
    return new SetupException(
        "The property " + start + property + " needs a key.",
        "Set "
            + start
            + "key or "
            + start
            + "key-file, or add a "
            + bean.getSimpleName()
            + " bean.");
  }

  private <T> void set(String property, @Nullable T value, Function<T, ?> setter) {
    if (value != null) {
      SetupException.blaming(prefix + property, () -> setter.apply(value));
    }
  }

  private static @Nullable Path pathOf(@Nullable String text) {
    try {
      return text == null || text.isBlank() ? null : Path.of(text);
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
