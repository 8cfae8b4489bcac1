package dev.auditlog.spring.internal.config;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/**
 * All of {@code audit.*}. It is bound here and not by Boot, whose failure reports and {@code
 * configprops} endpoint show values, and so keys.
 */
public final class AuditSettings {
  static final String DEFAULT_LOGGER = "default";

  private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("audit");
  private static final Pattern LOGGER_NAME = Pattern.compile("[a-z][a-z0-9-]*");

  private final LoggerProperties defaultLogger;
  private final StarterProperties starter;

  AuditSettings(Environment environment) {
    Binder binder = Binder.get(environment);
    Known known = new Known();
    try {
      defaultLogger = binder.bindOrCreate(ROOT, Bindable.of(LoggerProperties.class), known);
      starter = binder.bindOrCreate(ROOT, Bindable.of(StarterProperties.class), known);
    } catch (BindException e) {
      throw SetupException.ofProperty(
          e.getName().toString(), "It must be " + formOf(e.getTarget().getType()) + ".");
    }
    refuseUnknown(environment, known);
    for (String name : starter.loggers().keySet()) {
      if (!LOGGER_NAME.matcher(name).matches() || name.equals(DEFAULT_LOGGER)) {
        throw SetupException.ofProperty(
            "audit.loggers." + name,
            "A logger's name is made of a-z, 0-9 and -, starts with a letter, and is not \"default\".");
      }
    }
  }

  public StarterProperties starter() {
    return starter;
  }

  /** Whether the text holds any of the keys that are set as properties. */
  public boolean hasKeyIn(String text) {
    return Stream.concat(Stream.of(defaultLogger), starter.loggers().values().stream())
        .flatMap(logger -> Stream.concat(keysOf(logger), secretsOf(logger)))
        .anyMatch(key -> key != null && !key.isBlank() && text.contains(key.strip()));
  }

  private static Stream<@Nullable String> keysOf(LoggerProperties logger) {
    return Stream.concat(
        Stream.of(logger.encryption().key(), logger.signing().key()),
        Stream.concat(logger.encryption().previous().stream(), logger.signing().previous().stream())
            .map(LoggerProperties.PreviousKey::key));
  }

  private static Stream<@Nullable String> secretsOf(LoggerProperties logger) {
    return logger.forward().values().stream().flatMap(ForwardProperties::secrets);
  }

  LoggerProperties logger(String name) {
    return starter.loggers().getOrDefault(name, defaultLogger);
  }

  static String prefixOf(String name) {
    return name.equals(DEFAULT_LOGGER) ? "audit." : "audit.loggers." + name + ".";
  }

  private static void refuseUnknown(Environment environment, Known known) {
    // Environment variables and system properties are shared with other programs, as Boot has it.
    UnboundElementsSourceFilter ours = new UnboundElementsSourceFilter();
    Set<String> unknown = new TreeSet<>();
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      if (source instanceof IterableConfigurationPropertySource names && ours.apply(source)) {
        names.stream()
            .filter(name -> ROOT.isAncestorOf(name) && !known.covers(name, source))
            .forEach(name -> unknown.add(name.toString()));
      }
    }
    if (!unknown.isEmpty()) {
      throw new SetupException(
          "The audit log has no property " + String.join(" or ", unknown) + ".",
          "Check the spelling, and keep the application's own properties out of \"audit\".");
    }
  }

  private static String formOf(ResolvableType target) {
    Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(target.toClass());
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(value -> value.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
          .collect(joining(", ", "one of ", ""));
    }
    if (type == List.class) {
      return "a list, numbered from 0, each item " + formOf(target.getGeneric(0));
    }
    return Map.<Class<?>, String>of(
            Duration.class, "a duration, such as 5s",
            DataSize.class, "a size, such as 64MB",
            Integer.class, "a whole number",
            Boolean.class, "true or false",
            Class.class, "the full name of a class on the class path",
            String.class, "text")
        .getOrDefault(type, "a group of properties, and not one value");
  }

  /** The names that binding asked for. List indexes are left out, as one list overrides another. */
  private static final class Known implements BindHandler {
    private final Set<ConfigurationPropertyName> values = new HashSet<>();
    private final Set<ConfigurationPropertyName> groups = new HashSet<>();

    @Override
    public <T> Bindable<T> onStart(
        ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
      Class<?> type = target.getType().toClass();
      (type.isRecord() || type == Map.class ? groups : values).add(withoutIndexes(name));
      return target;
    }

    boolean covers(ConfigurationPropertyName name, ConfigurationPropertySource source) {
      ConfigurationPropertyName plain = withoutIndexes(name);
      ConfigurationProperty property = source.getConfigurationProperty(name);
      // A YAML heading with nothing below it comes as an empty value.
      return values.contains(plain)
          || isKeyOfOverriddenList(plain)
          || (groups.contains(plain) && property != null && "".equals(property.getValue()));
    }

    private static boolean isKeyOfOverriddenList(ConfigurationPropertyName name) {
      return name.toString().matches(".*\\.(encryption|signing)\\.previous\\.key(-?id|-?file)?");
    }

    private static ConfigurationPropertyName withoutIndexes(ConfigurationPropertyName name) {
      return ConfigurationPropertyName.adapt(name.toString().replaceAll("\\[\\d+]", ""), '.');
    }
  }
}
