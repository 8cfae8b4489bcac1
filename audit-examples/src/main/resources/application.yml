server:
  address: 127.0.0.1
  tomcat.max-http-form-post-size: 8KB
  servlet.session:
    cookie: {name: audit-viewer, path: /viewer, same-site: lax}
    tracking-modes: cookie

spring:
  main.banner-mode: off
  # SPRING_DATASOURCE_URL replaces this. H2's trace file would hold entries' values.
  datasource.url: jdbc:h2:async:${example.data}/h2;WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0
  sql.init.mode: always
  jpa: {open-in-view: false, hibernate.ddl-auto: none}
  data.jpa.repositories.enabled: false
  # Both would read a body that no endpoint here wants.
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false

logging.level:
  root: warn
  org.springframework.web.servlet.PageNotFound: error

audit:
  # The default logger, which takes what @AuditAction captures, is the admin API's.
  store.table-prefix: admin_audit_
  signing.key-file: ${example.data}/keys/admin.signing
  entities:
    packages: dev.auditlog.examples.app.hotel
    logger: hotel
  loggers:
    household:
      require-tenant: true
      retention.keep: 7d
      signing.key-file: ${example.data}/keys/household.signing
    hotel:
      require-tenant: true
      signing.key-file: ${example.data}/keys/hotel.signing
    agents:
      require-tenant: true
      store.partitioning: monthly
      # This API gives a diff back as it was sent, so it is encrypted and not masked.
      redaction.defaults: false
      encryption:
        fields: details
        key-file: ${example.data}/keys/agents.master
      signing.key-file: ${example.data}/keys/agents.signing
    account:
      encryption:
        fields: ip, user-agent, actor-name, changes
        key-file: ${example.data}/keys/account.master
      signing.key-file: ${example.data}/keys/account.signing

example:
  data: ./data/example
  people:
    ada:
      name: Ada Okafor
      about: administrator; household maple, organisation seaside, database db-north
      roles: admin
      household: maple
      organisations: seaside
      databases: db-north
    ben:
      name: Ben Lindqvist
      about: as Ada, but no administrator
      household: maple
      organisations: seaside
      databases: db-north
    chloe:
      name: Chloé Marchand
      about: household birch, organisation alpine, database db-south
      household: birch
      organisations: alpine
      databases: db-south
    iris:
      name: Iris Tanaka
      about: auditor of the organisation seaside
      organisations: seaside
    sam:
      name: Sam Whitaker
      about: support engineer; sees every log whole in the viewer
      roles: support
