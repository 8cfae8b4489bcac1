package dev.auditlog.cli.internal.serving;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.reading.QueryCommand;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.viewer.AuditViewer;
import dev.auditlog.viewer.ViewerAccess;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Serves the viewer until the process ends. */
@Command(
    name = "serve",
    header = "Shows the log in a browser, on this machine only.",
    description =
        """
          audit-cli serve --verifier-key audit.pub
          audit-cli serve --port 8080 --tenant org_1

        It prints an address on 127.0.0.1 with a token in it, which is new each time. Whoever has the address and can reach this machine's loopback sees all that the query matches. From another machine, use an SSH tunnel. Ctrl-C ends it.

        It needs only SELECT, and so it logs no export or check.
        """)
public final class Serve extends QueryCommand {
  private static final int FIRST_PAGE = 50;

  @Option(names = "--port", paramLabel = "NUMBER", description = "Default: any that is free")
  int port;

  @Override
  protected void checkOptions() {
    Refusal.unless(port >= 0 && port <= 65_535, "--port must be from 1 to 65535.");
  }

  @Override
  protected void read(Invocation call, AuditLogger audit, AuditQuery query) {
    // A missing master key is better told here, with the remedy, than as an error on each page.
    if (query.scroll(FIRST_PAGE).entries().isEmpty()) {
      call.note("No entry matches yet.");
    }
    try (LoopbackServer server =
        new LoopbackServer(port, new AuditViewer(audit, new Operator(query)))) {
      noteRetention(call);
      call.result("Open " + server.address(), Json.object("url", server.address()));
      call.terminal().flush();
      server.awaitEnd();
    }
  }

  /** Whoever started the command could run verify and prove as well, whatever the query. */
  private record Operator(AuditQuery query) implements ViewerAccess {
    @Override
    public Optional<AuditQuery> entries(HttpServletRequest request) {
      return Optional.of(query);
    }

    @Override
    public boolean mayCheckLedger(HttpServletRequest request) {
      return true;
    }

    @Override
    public boolean maySeeLogSize(HttpServletRequest request) {
      return true;
    }
  }
}
