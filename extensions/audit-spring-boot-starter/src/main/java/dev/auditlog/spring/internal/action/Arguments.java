package dev.auditlog.spring.internal.action;

import dev.auditlog.AuditLogger;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.spring.AuditIgnore;
import dev.auditlog.spring.internal.config.SetupException;
import dev.auditlog.write.EntryBuilder;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.support.SimpleEvaluationContext;
import org.springframework.util.ClassUtils;

/** A method's parameters: as variables, and as details where they are data and not plumbing. */
final class Arguments {
  private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();
  private static final String WEB = "org.springframework.web.bind.annotation.";

  private static final TypeNames PLUMBING =
      new TypeNames(
          "java.lang.AutoCloseable",
          "java.security.Principal",
          "java.util.concurrent.Callable",
          "java.lang.Runnable",
          "jakarta.servlet.ServletRequest",
          "jakarta.servlet.ServletResponse",
          "jakarta.servlet.http.Cookie",
          "jakarta.servlet.http.HttpSession",
          "jakarta.servlet.http.Part",
          "org.springframework.core.io.InputStreamSource",
          "org.springframework.http.HttpHeaders",
          "org.springframework.security.core.AuthenticatedPrincipal",
          "org.springframework.security.core.context.SecurityContext",
          "org.springframework.security.core.userdetails.UserDetails",
          "org.springframework.security.oauth2.client.OAuth2AuthorizedClient",
          "org.springframework.security.oauth2.core.OAuth2Token",
          "org.springframework.security.web.csrf.CsrfToken",
          "org.springframework.ui.Model",
          "org.springframework.ui.ModelMap",
          "org.springframework.validation.Errors",
          "org.springframework.web.bind.support.SessionStatus",
          "org.springframework.web.context.request.RequestAttributes",
          "org.springframework.web.util.UriBuilder");
  private static final TypeNames HTTP_ENTITY = new TypeNames("org.springframework.http.HttpEntity");
  private static final List<String> LEFT_OUT =
      List.of(
          AuditIgnore.class.getName(),
          WEB + "CookieValue",
          WEB + "SessionAttribute",
          "org.springframework.security.core.annotation.AuthenticationPrincipal",
          "org.springframework.security.core.annotation.CurrentSecurityContext");

  /** The names of the details that say how a call ended. */
  private static final Set<String> RESERVED = Set.of("exception", "transaction");

  private final Map<String, Integer> variables = new HashMap<>();
  private final List<Recorded> recorded = new ArrayList<>();

  /** A parameter that becomes a detail. A request may know it by another, more telling name. */
  private record Recorded(int index, String name, @Nullable String nameInRequest) {}

  Arguments(Method method, boolean asDetails, String where) {
    String[] names = NAMES.getParameterNames(method);
    // This sees the annotations on an interface's parameters too.
    MethodParameter[] parameters = new AnnotatedMethod(method).getMethodParameters();
    for (int i = 0; i < parameters.length; i++) {
      variables.put("p" + i, i);
      variables.put("a" + i, i);
      if (names != null && i < names.length) {
        variables.put(names[i], i);
      }
      MergedAnnotations annotations =
          MergedAnnotations.from(parameters[i].getParameterAnnotations());
      if (asDetails
          && LEFT_OUT.stream().noneMatch(annotations::isPresent)
          && !isPlumbing(ResolvableType.forMethodParameter(parameters[i]))
          && !isAllHeaders(parameters[i], annotations)) {
        if (names == null || i >= names.length) {
          throw new SetupException(
              "The "
                  + where
                  + " cannot mask secret arguments, as the class file has no parameter names.",
              "Compile with -parameters, or set arguments = false.");
        }
        recorded.add(
            new Recorded(
                i,
                RESERVED.contains(names[i]) ? "_" + names[i] : names[i],
                nameInRequest(annotations)));
      }
    }
  }

  Set<String> variables() {
    return variables.keySet();
  }

  EvaluationContext contextOf(@Nullable Object[] values) {
    EvaluationContext context =
        SimpleEvaluationContext.forReadOnlyDataBinding().withInstanceMethods().build();
    variables.forEach((name, index) -> context.setVariable(name, values[index]));
    return context;
  }

  /** Adds copies of the values, before the method can change them. */
  EntryBuilder addTo(EntryBuilder start, @Nullable Object[] values, AuditLogger logger) {
    EntryBuilder entry = start;
    for (Recorded each : recorded) {
      Object value = values[each.index];
      if (value != null && HTTP_ENTITY.cover(value.getClass())) {
        value = HttpValues.bodyOf(value);
      }
      if (value == null
          || !(PLUMBING.cover(value.getClass()) || ClassUtils.isLambdaClass(value.getClass()))) {
        entry = entry.shallowDetail(keyOf(each, logger), value);
      }
    }
    return entry;
  }

  // In @RequestHeader("Authorization") String header, only the header's name shows the secret.
  private static String keyOf(Recorded parameter, AuditLogger logger) {
    String other = parameter.nameInRequest;
    return other != null && masks(logger, other) ? other : parameter.name;
  }

  private static boolean masks(AuditLogger logger, String key) {
    return logger
        .event("probe")
        .tenant("probe")
        .detail(key, 0)
        .build()
        .details()
        .containsValue(Redaction.MASK);
  }

  private static boolean isAllHeaders(MethodParameter parameter, MergedAnnotations annotations) {
    return annotations.isPresent(WEB + "RequestHeader")
        && Map.class.isAssignableFrom(parameter.getParameterType());
  }

  private static boolean isPlumbing(ResolvableType type) {
    Class<?> raw = type.toClass();
    return PLUMBING.cover(raw)
        || ((raw == Optional.class || Collection.class.isAssignableFrom(raw))
            && PLUMBING.cover(type.getGeneric(0).toClass()));
  }

  private static @Nullable String nameInRequest(MergedAnnotations annotations) {
    return Stream.of("RequestHeader", "RequestParam", "RequestPart", "PathVariable")
        .map(name -> annotations.get(WEB + name))
        .filter(MergedAnnotation::isPresent)
        .map(annotation -> annotation.getString("name"))
        .findFirst()
        .orElse(null);
  }
}
