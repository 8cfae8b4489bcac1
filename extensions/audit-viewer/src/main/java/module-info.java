/** Pages for reading an audit log, which any servlet application can mount. */
module dev.auditlog.viewer {
  requires transitive dev.auditlog;
  requires transitive jakarta.servlet;
  requires com.fasterxml.jackson.databind;
  requires com.j2html;
  requires org.slf4j;

  exports dev.auditlog.viewer;
}
