package dev.auditlog.boot;

import dev.auditlog.spring.AuditLogAutoConfiguration;
import dev.auditlog.testbed.ScratchDatabase;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Starts real Boot applications, in a way that reads the same on both versions. */
public final class Host {
  private static final String NO_JPA =
      "spring.autoconfigure.exclude="
          + "org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration,"
          + "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration";

  private Host() {}

  public static SpringApplicationBuilder on(
      ScratchDatabase database, boolean jpa, Class<?>... sources) {
    if (database.url().startsWith("jdbc:h2")) {
      database.update("CREATE USER IF NOT EXISTS sa PASSWORD '' ADMIN");
    }
    return new SpringApplicationBuilder(sources)
        .properties(
            "spring.main.banner-mode=off",
            "server.address=127.0.0.1",
            "server.port=0",
            "server.shutdown=immediate",
            "spring.datasource.url=" + database.url(),
            "spring.datasource.hikari.maximum-pool-size=2",
            "spring.data.jpa.repositories.enabled=false",
            jpa ? "spring.jpa.open-in-view=true" : NO_JPA);
  }

  /** A context with nothing but the starter and what a test adds. */
  public static ApplicationContextRunner bare() {
    return new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(AuditLogAutoConfiguration.class));
  }

  /** The same with a pool of one on the database, so that waiting for a second connection shows. */
  public static ApplicationContextRunner bare(ScratchDatabase database) {
    return bare().withBean("dataSource", DataSource.class, () -> database.pool(1, true));
  }
}
