package dev.auditlog.cli.internal.command;

/** A command whose options have been filled in. Serves one thread, once. */
public interface Action {
  int OK = 0;
  int NOT_INTACT = 1;
  int FAILED = 2;

  /** Does the work, and returns the exit status. */
  int run(Invocation call);
}
