package dev.auditlog.transfer.internal;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file's records, whatever its form. Not thread-safe. */
interface Records {
  /**
   * The next record, or null at the end.
   *
   * @throws Fault after which, unless it is fatal, the following record can be read
   */
  @Nullable FileRecord next();

  /** Tells the form from the content, since names often lie. */
  static Records of(Text text, MappingRules rules, Set<String> assumptions) {
    String start = text.ahead();
    return JsonRecords.recognises(start)
        ? new JsonRecords(text)
        : new CsvRecords(text, CsvHeader.find(start, rules), rules, assumptions);
  }
}
