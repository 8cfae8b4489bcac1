package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class GuaranteesDocsTest {
  @Test
  void aChangeAndItsEntryCommitTogether() throws SQLException {
    try (ScratchDatabase database = Engine.H2.create()) {
      database.run(
          "CREATE TABLE booking (id VARCHAR(9), nights INT)",
          "INSERT INTO booking VALUES ('bkg_4', 2)");
      DataSource dataSource = database.pool(2, true);

      AuditLogger audit = AuditLogger.builder(JdbcAuditStore.of(dataSource)).build();

      try (audit) {
        try (Connection connection = dataSource.getConnection();
            Statement statement = connection.createStatement()) {
          connection.setAutoCommit(false);
          statement.executeUpdate("UPDATE booking SET nights = 4 WHERE id = 'bkg_4'");
          audit.event("booking.extended").resource("booking", "bkg_4").logIn(connection);
          connection.commit(); // stores both, or neither
        }

        assertThat(database.select("SELECT id FROM booking WHERE nights = 4")).hasSize(1);
        assertThat(audit.query().resource("booking", "bkg_4").count()).isOne();
      }
    }
  }
}
