package dev.auditlog.jdbc.internal;

import dev.auditlog.jdbc.Dialect;
import dev.auditlog.spi.Column;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A statement being put together, with its parameters. Values never enter its text. */
public final class Sql {
  private final Dialect dialect;
  private final StringBuilder text = new StringBuilder();
  private final List<Parameter> parameters = new ArrayList<>();
  private long weight;

  /** Sets one parameter. Being a lambda, it shows no value to whatever prints it. */
  public interface Parameter {
    void bind(PreparedStatement statement, int index) throws SQLException;
  }

  Sql(Dialect dialect) {
    this.dialect = dialect;
  }

  public Sql add(String more) {
    text.append(more);
    return this;
  }

  /** Gives the value of the next {@code ?}. */
  public Sql with(Parameter parameter) {
    parameters.add(parameter);
    return this;
  }

  public Sql with(Column.Type type, @Nullable Object value) {
    weight +=
        value instanceof byte[] bytes ? bytes.length : value instanceof String s ? s.length() : 16;
    return with((statement, index) -> dialect.bind(statement, index, type, value));
  }

  public Sql withText(String value) {
    return with(Column.Type.TEXT, value);
  }

  public Sql withNumber(long value) {
    return with(Column.Type.NUMBER, value);
  }

  public Sql withId(UUID value) {
    return with(Column.Type.ID, value);
  }

  public Sql withTime(@Nullable Instant value) {
    return with(Column.Type.TIME, value);
  }

  public Sql withBytes(byte @Nullable [] value) {
    return with(Column.Type.BYTES, value);
  }

  /** Gives the next {@code ?} an SQL array of the named type. */
  public Sql withArray(String type, Object[] values) {
    weight += 16L * values.length;
    return with(
        (statement, index) ->
            statement.setArray(index, statement.getConnection().createArrayOf(type, values)));
  }

  /** Adds {@code IN} and a parameter for each value, of which there must be some. */
  public Sql in(Column.Type type, Collection<?> values) {
    values.forEach(value -> with(type, value));
    return add(" IN (" + repeat("?", ", ", values.size()) + ")");
  }

  public String text() {
    return text.toString();
  }

  public void bindTo(PreparedStatement statement) throws SQLException {
    bindTo(statement, 0);
  }

  /** Binds its values after {@code bound} other parameters. */
  public void bindTo(PreparedStatement statement, int bound) throws SQLException {
    for (int i = 0; i < parameters.size(); i++) {
      parameters.get(i).bind(statement, bound + i + 1);
    }
  }

  public long weight() {
    return weight;
  }

  public static String repeat(String part, String between, int times) {
    return String.join(between, Collections.nCopies(times, part));
  }

  /** Cuts values into lists that are short enough for one statement each. */
  public static <T> List<List<T>> chunks(Collection<T> values, int size) {
    List<T> all = List.copyOf(values);
    List<List<T>> chunks = new ArrayList<>();
    for (int i = 0; i < all.size(); i += size) {
      chunks.add(all.subList(i, Math.min(all.size(), i + size)));
    }
    return chunks;
  }
}
