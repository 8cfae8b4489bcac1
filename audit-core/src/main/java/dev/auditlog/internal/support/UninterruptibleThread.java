package dev.auditlog.internal.support;

/**
 * A thread of the library's that no interrupt reaches, so it may touch a database's file itself.
 */
public final class UninterruptibleThread extends Thread {
  /** Makes an unstarted daemon that inherits no thread-local state from its maker. */
  public UninterruptibleThread(String name, Runnable work) {
    super(null, work, "audit-" + name, 0, false);
    setDaemon(true);
  }

  /** Does nothing: its work ends when the logger closes. */
  @Override
  public void interrupt() {}
}
