package dev.auditlog.cli.internal.act;

import java.util.List;
import java.util.Map;

/**
 * What an act did.
 *
 * @param fields the same for a script
 * @param notes what else the operator should know
 */
public record Done(String sentence, Map<String, Object> fields, List<String> notes) {
  public Done(String sentence, Map<String, Object> fields, String... notes) {
    this(sentence, fields, List.of(notes));
  }
}
