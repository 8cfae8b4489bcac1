package dev.auditlog.cli.internal.command;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The library's messages name Java methods as the remedy. This names commands and options. */
public final class Rewording {
  private static final Pattern DRIVER_CLASS = Pattern.compile("(?<=\\()\\w+Exception, ");
  private static final Pattern MAPPING_METHOD = Pattern.compile("\\bMapping\\.(\\w+)");

  /** In order: a text comes before any that is part of it. */
  private static final List<Map.Entry<String, String>> PHRASES =
      List.of(
          Map.entry("Run ledger().verify(), and see health().", "Run verify."),
          Map.entry("ledger().verify(checkpoint)", "verify --checkpoint"),
          Map.entry("ledger().verify()", "verify"),
          Map.entry("call admin().restartLedger(reason)", "run restart-ledger"),
          Map.entry("Call admin().rebuild()", "Run rebuild"),
          Map.entry("call admin().replayDamagedJournal()", "run replay-journal"),
          Map.entry("acknowledge(...)", "acknowledge"),
          Map.entry("holds() lists", "The command holds lists"),
          Map.entry(
              "encrypt(...), previousMasterKeys(...) or decryptWith(...)",
              "--master-key-file, as ID=FILE"),
          Map.entry("signWith(...)", "--signing-key-file"),
          Map.entry("SigningKey.secretText() gives it", "keygen writes it"),
          Map.entry("SigningKey.verifierKey() gives it", "keygen prints it"),
          Map.entry("JdbcAuditStore.Builder.schemaName", "--schema"),
          Map.entry("schema must name", "--schema must name"),
          Map.entry("\". Create it first.", "\"."),
          Map.entry("tablePrefix", "--table-prefix"),
          Map.entry("the store's timeout", "--timeout"),
          Map.entry("embedded(directory)", "--embedded"),
          Map.entry(
              "Grant it; or, if it is for DDL, apply the schema files yourself and use SchemaHandling.VALIDATE.",
              "Grant it, or connect as another user."),
          Map.entry(
              " and that the pool has a connection to spare; a caller that holds one can use logIn(connection)",
              ""),
          Map.entry(
              " If it is the caller's own, use logIn(connection), or give the logger a journal.",
              ""),
          Map.entry(
              "Open it once with a logger that is not read-only.",
              "Start the application on it once."),
          Map.entry("Mapping.map(field, column)", "--map FIELD=COLUMN"),
          Map.entry("Mapping.without(Field.DETAILS)", "--without details"),
          Map.entry("Mapping.without(Field.ID)", "--without id"),
          Map.entry("Mapping.backslashEscapes(true)", "--backslash-escapes"),
          Map.entry("undated(Instant)", "--undated"),
          Map.entry("this logger", "this command"),
          Map.entry("This logger", "This command"));

  private Rewording() {}

  public static String of(String message) {
    String reworded = DRIVER_CLASS.matcher(message).replaceAll("");
    for (Map.Entry<String, String> phrase : PHRASES) {
      reworded = reworded.replace(phrase.getKey(), phrase.getValue());
    }
    // Each option of import is named after its method.
    return MAPPING_METHOD
        .matcher(reworded)
        .replaceAll(
            method -> "--" + method.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
  }
}
