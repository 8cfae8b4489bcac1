package dev.auditlog.cli.internal.retention;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.spi.KeyOwner;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Erases a person. */
@Command(
    name = "forget",
    header = "Destroys a person's keys, which erases their encrypted fields.",
    description =
        """
          audit-cli forget usr_7 --tenant org_1 --master-key-file master.key

        The entries stay, and the log still verifies. What was stored in plain is not erased, and the result counts the entries that have such fields. A hold on one of the person's entries refuses it.
        """)
public final class Forget extends Act {
  @Parameters(
      paramLabel = "PERSON",
      description = "The id that their entries give as actor or subject.")
  String person = "";

  @Option(
      names = "--tenant",
      paramLabel = "ID",
      description = "Their tenant. The same id in two tenants is two people.")
  @Nullable String tenant;

  @Option(names = "--without-tenant", description = "For a person whose entries have no tenant.")
  boolean withoutTenant;

  @Mixin Confirmation confirmation = new Confirmation();

  private long keys;

  @Override
  protected void checkOptions(Invocation call) {
    Refusal.unless(
        (tenant == null) == withoutTenant, "Give the person's --tenant, or else --without-tenant.");
    Refusal.unless(
        !person.isEmpty() && (tenant == null || !tenant.isBlank()),
        "The ids of the person and the tenant must not be empty.");
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    Refusal.unless(
        !log.keys().masters().isEmpty(),
        "forget erases only encrypted fields, and needs the log's master key. Give it with --master-key-file.");
    // The master key is checked before the question.
    log.reader(builder -> builder).close();
    KeyOwner owner = new KeyOwner(tenant == null ? "" : tenant, person);
    keys = log.inspect(tables -> tables.keys().ownedBy(List.of(owner))).size();
    confirmation.ask(
        call,
        log,
        "This destroys "
            + Words.count(keys, "key")
            + " of '"
            + person
            + "'"
            + (tenant == null ? "" : " in the tenant '" + tenant + "'")
            + ", and so erases the person's encrypted fields.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long plain =
        tenant == null ? audit.admin().forget(person) : audit.admin().forget(tenant, person);
    return new Done(
        "Forgot '"
            + person
            + "'. Entries that still hold fields of theirs in plain: "
            + Words.number(plain)
            + ".",
        Json.object("keys", keys, "stillPlain", plain),
        keys == 0
            ? List.of(
                "The person had no key. Unless they were forgotten before, check the id and the tenant.")
            : List.of());
  }
}
