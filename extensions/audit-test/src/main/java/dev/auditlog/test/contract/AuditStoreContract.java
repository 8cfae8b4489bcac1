package dev.auditlog.test.contract;

import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;

/**
 * What a logger promises on every database. To test a new dialect or store, extend this class and
 * say how to make an empty database. The tests use the public API alone, and check after each that
 * the ledger verifies. Later versions add tests. Not thread-safe; subclasses may run side by side.
 */
@TestInstance(Lifecycle.PER_CLASS)
public abstract class AuditStoreContract {
  /** For subclasses. */
  protected AuditStoreContract() {}

  /**
   * Makes an empty database or schema. It is called once for each of a few groups of tests, and a
   * pool of one connection is enough.
   */
  protected abstract DataSource createDatabase() throws Exception;

  /** Releases what {@link #createDatabase} made. By default, closes it if it can be closed. */
  protected void dropDatabase(DataSource database) throws Exception {
    if (database instanceof AutoCloseable closeable) {
      closeable.close();
    }
  }

  /** Opens the store under test, which may be open already. By default, the JDBC store. */
  protected AuditStore openStore(DataSource database) {
    return JdbcAuditStore.of(database);
  }

  @Nested
  class Values extends ValuesContract {
    Values() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class Writes extends WritesContract {
    Writes() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class Filters extends FiltersContract {
    Filters() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class Times extends TimesContract {
    Times() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class Pages extends PagesContract {
    Pages() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class RandomQueries extends RandomQueriesContract {
    RandomQueries() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class RandomTotals extends RandomTotalsContract {
    RandomTotals() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class LaterFields extends LaterFieldsContract {
    LaterFields() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class Encryption extends EncryptionContract {
    Encryption() {
      super(AuditStoreContract.this);
    }
  }

  @Nested
  class Expiry extends ExpiryContract {
    Expiry() {
      super(AuditStoreContract.this);
    }
  }
}
