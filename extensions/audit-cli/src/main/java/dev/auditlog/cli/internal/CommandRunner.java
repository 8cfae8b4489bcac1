package dev.auditlog.cli.internal;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Secrets;
import dev.auditlog.cli.internal.reading.Filter;
import dev.auditlog.cli.internal.terminal.Terminal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses the arguments, runs the command, and turns whatever happens into an exit status. */
public final class CommandRunner {
  private final Terminal terminal;
  private final Map<String, String> environment;
  private final Secrets secrets = new Secrets();
  private final RootCommand root = new RootCommand();

  public CommandRunner(Terminal terminal, Map<String, String> environment) {
    this.terminal = terminal;
    this.environment = environment;
  }

  public int run(String... given) {
    String[] arguments =
        given.length > 0 && given[0].equals("help")
            ? Stream.concat(Stream.of(given).skip(1), Stream.of("--help")).toArray(String[]::new)
            : given;
    Diagnostics diagnostics = new Diagnostics(terminal, secrets);
    int status;
    try {
      requireDecoded(arguments);
      ParseResult parsed = parser(arguments).parseArgs(arguments);
      diagnostics.showLog(root.verbose);
      status = dispatch(parsed);
    } catch (RuntimeException | Error e) {
      // An Error too: the JVM's own status for one is 1, which means that the log is not intact.
      status =
          diagnostics.report(
              e instanceof ParameterException misuse ? Usage.refusal(misuse) : e, root.verbose);
    }
    terminal.flush();
    if (status == Action.OK && terminal.loss().isPresent()) {
      return diagnostics.report(
          Refusal.ofFile("The output is incomplete", terminal.loss().get()), false);
    }
    return status;
  }

  private CommandLine parser(String... arguments) {
    CommandLine parser = new CommandLine(root);
    RootCommand.commandsFor(arguments).forEach(parser::addSubcommand);
    parser
        // A search may begin with an at sign or a dash, and -outcome:x is not -o utcome:x.
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30);
    for (CommandLine command : parser.getSubcommands().values()) {
      command
          .getCommandSpec()
          .usageMessage()
          .abbreviateSynopsis(true)
          .sortOptions(false)
          .synopsisHeading("%nUsage: ")
          .descriptionHeading("%n");
      command.setUnmatchedOptionsArePositionalParams(
          command.getMixins().values().stream().anyMatch(Filter.class::isInstance));
    }
    return parser;
  }

  private int dispatch(ParseResult parsed) {
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine command = path.get(path.size() - 1);
    if (root.version) {
      terminal.print(
          "audit-cli "
              + Objects.toString(
                  getClass().getPackage().getImplementationVersion(), "(not packaged)"));
      return Action.OK;
    }
    if (root.help) {
      command.getUsageMessage(Ansi.OFF).lines().forEach(terminal::print);
      return Action.OK;
    }
    if (command.getCommand() instanceof Action action) {
      return action.run(new Invocation(terminal, environment, secrets, root.json));
    }
    command.getUsageMessage(Ansi.OFF).lines().forEach(terminal::note);
    return Action.FAILED;
  }

  /** With no locale, Java garbles what is not ASCII, and a hold would then cover somebody else. */
  private static void requireDecoded(String... arguments) {
    Refusal.unless(
        "UTF-8".equals(System.getProperty("native.encoding"))
            || Stream.of(arguments).noneMatch(argument -> argument.contains("\uFFFD")),
        "An argument has characters that this locale cannot hold. Set LC_ALL=C.UTF-8.");
  }
}
