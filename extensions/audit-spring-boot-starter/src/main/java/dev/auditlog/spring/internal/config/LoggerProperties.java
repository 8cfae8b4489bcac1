package dev.auditlog.spring.internal.config;

import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.spi.Partitioning;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * One logger's settings. What is not set is left to the library.
 *
 * @param forward Followers by name, each with one of webhook, splunk, syslog and slf4j. They need
 *     audit-forward.
 * @param requireTenant Whether to refuse entries with no tenant.
 * @param readOnly Whether the logger only reads, as for an auditor: no DDL, no write and no
 *     background work.
 * @param maxPageSize Most entries that a page may ask for; 1000 by default.
 * @param sealEvery How often to seal new entries; 1s by default.
 * @param writeTimeout How long a write waits for the database before it goes to the journal or
 *     fails; 5s by default.
 */
@ConfigurationProperties("audit")
public record LoggerProperties(
    @DefaultValue Store store,
    @DefaultValue Keeping retention,
    @DefaultValue Masking redaction,
    @DefaultValue Encryption encryption,
    @DefaultValue Signing signing,
    @DefaultValue Journal journal,
    @DefaultValue Queue queue,
    @DefaultValue Map<String, ForwardProperties> forward,
    @DefaultValue("false") boolean requireTenant,
    @DefaultValue("false") boolean readOnly,
    @Nullable Integer maxPageSize,
    @Nullable Duration sealEvery,
    @Nullable Duration writeTimeout) {

  /**
   * Where entries are kept.
   *
   * @param dataSource Name or qualifier of the DataSource bean; by default the primary one.
   * @param replica Name or qualifier of a DataSource bean for queries.
   * @param schemaName Schema that holds the tables, or database on MariaDB and MySQL; by default
   *     that of the first connection.
   * @param tablePrefix What each table's name begins with; "audit_" by default, and "NAME_audit_"
   *     for a named logger.
   * @param schema Whether to create and upgrade the tables, or only to check them and never run
   *     DDL.
   * @param ddlWhenPublished Whether to change partitions and add tables even where PostgreSQL
   *     publishes them for logical replication, which stops a subscriber.
   * @param partitioning Span of new partitions.
   * @param indexes Optional indexes to add: request-id, subject, ip.
   * @param timeout How long each statement may take; 30s by default.
   */
  public record Store(
      @Nullable String dataSource,
      @Nullable String replica,
      @Nullable String schemaName,
      @Nullable String tablePrefix,
      @DefaultValue("apply") SchemaHandling schema,
      @DefaultValue("false") boolean ddlWhenPublished,
      @DefaultValue("monthly") Partitioning partitioning,
      @DefaultValue List<OptionalIndex> indexes,
      @Nullable Duration timeout) {}

  /**
   * How long entries are kept.
   *
   * @param keep How long to keep entries: "forever", or an amount such as 36h, 90d, 2w, 6mo, 7y or
   *     P1Y6M.
   * @param tenants Amounts by tenant, which replace the default.
   * @param modules Amounts by module, which replace the default.
   * @param backgroundPurge Whether expired entries are removed unasked.
   */
  public record Keeping(
      @DefaultValue("forever") String keep,
      @DefaultValue Map<String, String> tenants,
      @DefaultValue Map<String, String> modules,
      @DefaultValue("true") boolean backgroundPurge) {}

  /**
   * What in details and changes is masked.
   *
   * @param defaults Whether to mask passwords, tokens, keys and the like.
   * @param keys More keys to mask.
   * @param except Keys that name no secret.
   * @param cardNumbers Whether to mask card numbers in any text.
   * @param patterns Regular expressions whose matches are masked in any text.
   */
  public record Masking(
      @DefaultValue("true") boolean defaults,
      @DefaultValue List<String> keys,
      @DefaultValue List<String> except,
      @DefaultValue("false") boolean cardNumbers,
      @DefaultValue List<String> patterns) {}

  /**
   * Which fields are encrypted, and under which master key.
   *
   * @param fields Fields to encrypt. The master key comes from the properties beside this one, or
   *     from a MasterKey bean.
   * @param key Master key: 32 bytes in Base64.
   * @param keyId Name that is stored with all that the master key wraps. A new key needs a new
   *     name.
   * @param keyFile File that holds the master key in Base64.
   * @param previous Master keys that only read, each with key-id and key or key-file.
   */
  public record Encryption(
      @DefaultValue List<EncryptedField> fields,
      @Nullable String key,
      @DefaultValue("default") String keyId,
      @Nullable String keyFile,
      @DefaultValue List<PreviousKey> previous) {
    @Override
    public String toString() {
      return "Encryption" + fields;
    }
  }

  /**
   * The keys that sign and check the ledger.
   *
   * @param key Signing key, as SigningKey.secretText() gives it.
   * @param keyFile File that SigningKey.save wrote.
   * @param previous Earlier signing keys, each with key or key-file.
   * @param verifierKeys Public keys whose checkpoints are accepted.
   */
  public record Signing(
      @Nullable String key,
      @Nullable String keyFile,
      @DefaultValue List<PreviousKey> previous,
      @DefaultValue List<String> verifierKeys) {
    @Override
    public String toString() {
      return "Signing" + verifierKeys;
    }
  }

  /** A key that was replaced. Only a master key has an id. */
  public record PreviousKey(
      @DefaultValue("default") String keyId, @Nullable String key, @Nullable String keyFile) {
    @Override
    public String toString() {
      return "PreviousKey[" + keyId + "]";
    }
  }

  /**
   * Where entries wait while the database is away.
   *
   * @param directory Directory for entries that the database cannot take; one for each logger and
   *     process.
   * @param maxSize Most that the journal may hold; 1GB by default.
   */
  public record Journal(@Nullable String directory, @Nullable DataSize maxSize) {}

  /**
   * The bounds of the asynchronous queue.
   *
   * @param maxEntries Most entries that may wait in the asynchronous queue.
   * @param maxSize Most bytes that may wait in the asynchronous queue.
   */
  public record Queue(
      @DefaultValue("10000") int maxEntries, @DefaultValue("32MB") DataSize maxSize) {}
}
