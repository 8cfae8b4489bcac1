package dev.auditlog.spring.internal.config;

import static java.util.Objects.requireNonNull;

import dev.auditlog.forward.Slf4jFollower;
import dev.auditlog.forward.SplunkFollower;
import dev.auditlog.forward.SyslogFollower;
import dev.auditlog.forward.WebhookFollower;
import dev.auditlog.ledger.Follower;
import dev.auditlog.transfer.Format;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.NoSuchSslBundleException;
import org.springframework.boot.ssl.SslBundles;

/** Builds one follower from its properties. It is loaded only where audit-forward is present. */
final class FollowerFactory {
  private static final int LOCAL0 = 16;

  private final String prefix;
  private final ForwardProperties given;
  private final HostBeans beans;
  private final Format format;

  FollowerFactory(String group, ForwardProperties given, HostBeans beans) {
    this.prefix = group + ".";
    this.given = given;
    this.beans = beans;
    this.format = given.format() == ForwardProperties.Form.OCSF ? Format.OCSF : Format.JSON_LINES;
  }

  Follower build() {
    if (given.webhook() != null) {
      return webhook(given.webhook());
    } else if (given.splunk() != null) {
      return splunk(given.splunk());
    }
    return given.syslog() != null ? syslog(given.syslog()) : slf4j(requireNonNull(given.slf4j()));
  }

  private Follower webhook(ForwardProperties.Webhook wanted) {
    List<String> secrets = wanted.secrets();
    String url = required("webhook.url", wanted.url());
    String first = required("webhook.secrets", secrets.isEmpty() ? null : secrets.get(0));
    WebhookFollower.Builder webhook =
        SetupException.blaming(prefix + "webhook", () -> WebhookFollower.to(url, first));
    secrets.stream().skip(1).forEach(more -> set("webhook.secrets", more, webhook::alsoSignWith));
    wanted
        .headers()
        .forEach(
            (name, text) -> set("webhook.headers", text, value -> webhook.header(name, value)));
    limits(webhook::maxBytes, webhook::timeout, webhook::sslContext);
    return webhook.format(format).build();
  }

  private Follower splunk(ForwardProperties.Splunk wanted) {
    String url = required("splunk.url", wanted.url());
    String token = required("splunk.token", wanted.token());
    SplunkFollower.Builder splunk =
        SetupException.blaming(prefix + "splunk", () -> SplunkFollower.to(url, token));
    set("splunk.index", wanted.index(), splunk::index);
    set("splunk.source", wanted.source(), splunk::source);
    set("splunk.source-type", wanted.sourceType(), splunk::sourceType);
    set("splunk.host", wanted.host(), splunk::host);
    limits(splunk::maxBytes, splunk::timeout, splunk::sslContext);
    return splunk.format(format).build();
  }

  private Follower syslog(ForwardProperties.Syslog wanted) {
    String url = required("syslog.url", wanted.url());
    SyslogFollower.Builder syslog =
        SetupException.blaming(prefix + "syslog.url", () -> SyslogFollower.to(url));
    set("syslog.facility", wanted.facility(), name -> syslog.facility(facility(name)));
    set("syslog.app-name", wanted.appName(), syslog::appName);
    set("syslog.host-name", wanted.hostName(), syslog::hostName);
    limits(syslog::maxBytes, syslog::timeout, syslog::sslContext);
    return syslog.format(format).build();
  }

  private Follower slf4j(ForwardProperties.Slf4j wanted) {
    String logger = required("slf4j.logger", wanted.logger());
    Slf4jFollower.Builder lines =
        SetupException.blaming(prefix + "slf4j.logger", () -> Slf4jFollower.to(logger));
    limits(lines::maxBytes, timeout -> notForSlf4j("timeout"), tls -> notForSlf4j("ssl-bundle"));
    return lines.format(format).build();
  }

  private Object notForSlf4j(String property) {
    throw SetupException.ofProperty(prefix + property, "It does not apply to slf4j.");
  }

  private void limits(
      Function<Long, ?> maxBytes, Function<Duration, ?> timeout, Function<SSLContext, ?> tls) {
    set("max-size", given.maxSize(), size -> maxBytes.apply(size.toBytes()));
    set("timeout", given.timeout(), timeout);
    set("ssl-bundle", given.sslBundle(), name -> tls.apply(sslContext(name)));
  }

  private SSLContext sslContext(String bundle) {
    SetupException unknown =
        SetupException.ofProperty(
            prefix + "ssl-bundle", "It must be the name of a bundle under spring.ssl.bundle.");
    try {
      return beans
          .ownOrShared(SslBundles.class)
          .orElseThrow(() -> unknown)
          .getBundle(bundle)
          .createSslContext();
    } catch (NoSuchSslBundleException e) {
      throw unknown;
    }
  }

  private int facility(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (name.matches("local[0-7]")) {
      return LOCAL0 + Integer.parseInt(name.substring("local".length()));
    } else if (name.matches("[0-9]{1,2}")) {
      return Integer.parseInt(name);
    }
    throw SetupException.ofProperty(
        prefix + "syslog.facility", "It must be a number from 0 to 23, or local0 to local7.");
  }

  private String required(String property, @Nullable String value) {
    if (value == null || value.isBlank()) {
      throw SetupException.ofProperty(prefix + property, "It must be set.");
    }
    return value;
  }

  private <T> void set(String property, @Nullable T value, Function<T, ?> setter) {
    if (value != null) {
      SetupException.blaming(prefix + property, () -> setter.apply(value));
    }
  }
}
