package dev.auditlog.testbed;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/**
 * Gives a parameterized test each {@link Engine} that this run is for: MySQL under its profile, and
 * the others without. So it is for tests that run on MySQL and on some other engine.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Tag("engines")
@ArgumentsSource(Engines.Provider.class)
public @interface Engines {
  /** The engines that the test does not apply to. */
  Engine[] except() default {};

  /** Reads the annotation. Outside Maven, as in an IDE, a run is for all engines. */
  final class Provider extends AnnotationBasedArgumentsProvider<Engines> {
    @Override
    protected Stream<? extends Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context, Engines engines) {
      String chosen = System.getProperty("project.engines");
      return (chosen == null
              ? Stream.of(Engine.values())
              : Stream.of(chosen.split(",")).map(Engine::valueOf))
          .filter(engine -> !List.of(engines.except()).contains(engine))
          .map(Arguments::of);
    }
  }
}
