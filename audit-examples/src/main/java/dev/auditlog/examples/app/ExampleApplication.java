package dev.auditlog.examples.app;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.scheduling.annotation.EnableScheduling;

/** The example application. Its five loggers are set up in {@code application.yml}. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@EnableScheduling
public class ExampleApplication {
  /** Starts the application, and says how to sign in. */
  public static void main(String[] arguments) {
    System.out.print(Welcome.to(start(arguments)));
  }

  /** Starts the application, with properties given as {@code --name=value}. */
  public static ConfigurableApplicationContext start(String... arguments) {
    return new SpringApplicationBuilder(ExampleApplication.class)
        .initializers(new KeyFiles())
        .run(arguments);
  }
}
