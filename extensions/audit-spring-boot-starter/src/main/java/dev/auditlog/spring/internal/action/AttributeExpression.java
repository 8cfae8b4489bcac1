package dev.auditlog.spring.internal.action;

import dev.auditlog.spring.internal.config.SetupException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.ParseException;
import org.springframework.expression.ParserContext;
import org.springframework.expression.common.CompositeStringExpression;
import org.springframework.expression.spel.SpelEvaluationException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.VariableReference;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/** One attribute of an annotation, parsed once. Only the annotation's text is ever parsed. */
final class AttributeExpression {
  static final String RESULT = "result";

  private static final Logger LOG = LoggerFactory.getLogger(AttributeExpression.class);
  private static final SpelExpressionParser PARSER = new SpelExpressionParser();

  private final String where;
  private final Expression expression;
  private final Set<String> variables = new HashSet<>();
  private final AtomicBoolean reported = new AtomicBoolean();

  AttributeExpression(String text, String where, Set<String> parameters) {
    this.where = where;
    try {
      expression =
          text.startsWith("#") && !text.startsWith("#{")
              ? PARSER.parseExpression(text)
              : PARSER.parseExpression(text, ParserContext.TEMPLATE_EXPRESSION);
    } catch (ParseException | IllegalStateException e) {
      throw new SetupException(
          "The " + where + " is no valid expression.", String.valueOf(e.getMessage()));
    }
    for (Expression part :
        expression instanceof CompositeStringExpression all
            ? all.getExpressions()
            : new Expression[] {expression}) {
      if (part instanceof SpelExpression spel) {
        collectVariables(spel.getAST());
      }
    }
    for (String variable : variables) {
      if (!parameters.contains(variable) && !Set.of(RESULT, "this").contains(variable)) {
        LOG.warn("The {} uses #{}, which is no parameter.", where, variable);
      }
    }
  }

  boolean usesResult() {
    return variables.contains(RESULT);
  }

  /** The text, or null if there is none or the expression fails. */
  @Nullable String evaluate(EvaluationContext context) {
    try {
      if (!(expression instanceof CompositeStringExpression all)) {
        return textOf(expression, context);
      }
      // Half an identifier would point at something else.
      StringBuilder text = new StringBuilder();
      for (Expression part : all.getExpressions()) {
        String value = textOf(part, context);
        if (value == null) {
          return null;
        }
        text.append(value);
      }
      return text.toString();
    } catch (RuntimeException | StackOverflowError e) {
      // The message may quote an argument.
      if (!reported.getAndSet(true)) {
        LOG.warn(
            "The {} failed with {}, so entries lack that field. This is said once.",
            where,
            e instanceof SpelEvaluationException spel
                ? spel.getMessageCode()
                : e.getClass().getName());
      }
      return null;
    }
  }

  private static @Nullable String textOf(Expression expression, EvaluationContext context) {
    Object value = expression.getValue(context);
    Object content = value instanceof Optional<?> optional ? optional.orElse(null) : value;
    return content == null ? null : content.toString();
  }

  private void collectVariables(SpelNode node) {
    if (node instanceof VariableReference) {
      variables.add(node.toStringAST().substring(1));
    }
    for (int i = 0; i < node.getChildCount(); i++) {
      collectVariables(node.getChild(i));
    }
  }
}
