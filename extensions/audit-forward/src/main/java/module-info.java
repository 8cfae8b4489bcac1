/** Followers that deliver entries to webhooks, Splunk, syslog and SLF4J. */
module dev.auditlog.forward {
  requires transitive dev.auditlog;
  requires java.net.http;
  requires org.slf4j;

  exports dev.auditlog.forward;
}
