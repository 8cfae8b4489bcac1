package dev.auditlog.cli.internal.keys;

import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Converters;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.spi.KeyTable;
import dev.auditlog.spi.WrappedKey;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Clears data keys that cannot be opened. No logger starts while they are there, so it uses none.
 */
@Command(
    name = "discard-keys",
    header = "Clears the data keys of a lost master key, or a damaged one.",
    description =
        """
          audit-cli discard-keys --wrapped-by 2026-01
          audit-cli acknowledge --reason 'The master key 2026-01 is lost. Incident 4713.'

        What they protected can never be read again, even if the master key turns up. verify reports them as gone until you acknowledge that; their fields then read as erased.
        """)
public final class DiscardKeys implements Action {
  private static final int BATCH = 500;

  @Option(names = "--wrapped-by", paramLabel = "ID", description = "The id of the lost master key.")
  @Nullable String masterKeyId;

  @Option(
      names = "--data-key",
      paramLabel = "ID",
      converter = Converters.Id.class,
      description = "The id of a data key that does not open. Repeatable.")
  List<UUID> dataKeys = new ArrayList<>();

  @Mixin Confirmation confirmation = new Confirmation();
  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    Refusal.unless(
        (masterKeyId == null) != dataKeys.isEmpty(), "Give either --wrapped-by or --data-key.");
    try (Log log = options.open(call, Access.WRITE)) {
      // Whoever clears keys must be able to acknowledge that.
      log.keysToWrite(false);
      List<UUID> ids = log.inspect(tables -> find(tables.keys()));
      confirmation.ask(
          call,
          log,
          "This clears "
              + Words.count(ids.size(), "data key")
              + ", and what was encrypted under them is lost.");
      log.change(
          tables -> {
            for (int from = 0; from < ids.size(); from += BATCH) {
              tables.keys().destroy(ids.subList(from, Math.min(ids.size(), from + BATCH)));
            }
            return true;
          });
      return call.result(
          "Cleared " + Words.count(ids.size(), "data key") + ". Now run acknowledge.",
          Json.object("discarded", ids.size()));
    }
  }

  private List<UUID> find(KeyTable table) {
    List<WrappedKey> found =
        masterKeyId == null
            ? table.find(dataKeys)
            : table.wrappedBy(masterKeyId, Integer.MAX_VALUE);
    if (masterKeyId == null) {
      Refusal.unless(
          found.size() == dataKeys.stream().distinct().count(),
          "A --data-key is not there, or is cleared already. Nothing was done.");
    } else if (found.isEmpty()) {
      throw new Refusal(
          "No data key is wrapped by that master key. Those in use are "
              + table.masterKeyIds()
              + ".");
    }
    return found.stream().map(WrappedKey::id).toList();
  }
}
