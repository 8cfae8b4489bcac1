package dev.auditlog.cli.internal.followers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.Table;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists the followers from their stored rows, since a logger's health has only its own. */
@Command(
    name = "followers",
    header = "Lists the named followers, and how far each has come.",
    description =
        """
          audit-cli followers

        The lag is the number of sealed positions that a follower has not passed yet.
        """)
public final class Followers implements Action {
  /** What the name of a follower's row begins with, as the stored formats give it. */
  private static final String ROW = "follower ";

  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    List<Map<String, Object>> followers;
    try (Log log = options.open(call, Access.READ)) {
      log.requireOwnPublicKey();
      followers = log.inspect(Followers::read);
    }
    if (followers.isEmpty()) {
      call.note("The log has no named follower.");
    } else if (call.json()) {
      followers.forEach(follower -> call.terminal().print(Json.write(follower)));
    } else {
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          List.of(
              "NAME",
              "POSITION",
              "LAG",
              "STOPPED",
              "FAILURES",
              "EXPIRED",
              "SKIPPED",
              "LAST ERROR"));
      followers.forEach(
          follower -> rows.add(follower.values().stream().map(String::valueOf).toList()));
      new Table(call.terminal()).print(rows);
    }
    return OK;
  }

  private static List<Map<String, Object>> read(Tables tables) {
    Map<String, byte[]> rows = new TreeMap<>();
    tables
        .state()
        .ifPresent(
            state ->
                state
                    .touched(ROW)
                    .keySet()
                    .forEach(
                        name ->
                            state
                                .read(name)
                                .ifPresent(
                                    content -> rows.put(name.substring(ROW.length()), content))));
    long size = tables.ledger().head().map(Head::size).orElse(0L);
    return rows.entrySet().stream()
        .map(row -> describe(row.getKey(), row.getValue(), size))
        .toList();
  }

  private static Map<String, Object> describe(String name, byte[] content, long size) {
    JsonNode row;
    try {
      row = new ObjectMapper().readTree(content);
    } catch (IOException e) {
      throw new Refusal(
          "The row of the follower '" + name + "' is damaged. move-follower writes it anew.", e);
    }
    long position = row.path("position").asLong(-1);
    return Json.object(
        "name", name,
        "position", position,
        "lag", Math.max(0, size - 1 - position),
        "stopped", row.path("stopped").asBoolean(),
        "failures", row.path("failures").asLong(),
        "expired", row.path("expired").asLong(),
        "skipped", row.path("skipped").asLong(),
        "lastError", Optional.ofNullable(row.path("lastError").textValue()));
  }
}
