package dev.auditlog.testbed.process;

import java.nio.file.Path;
import java.util.List;

/** PgBouncer in transaction mode, with fewer server connections than its clients have. */
public final class PgBouncer implements AutoCloseable {
  private final String program = Programs.find("pgbouncer");
  private final ServerHome home = new ServerHome("pgbouncer");
  private final int port = Loopback.freePort();

  public PgBouncer(PostgresServer server) {
    Path users = home.write("users", "\"postgres\" \"\"\n");
    Path settings =
        home.write(
            "pgbouncer.ini",
            """
            [databases]
            postgres = host=%1$s port=%2$d
            [pgbouncer]
            listen_addr = %1$s
            listen_port = %3$d
            unix_socket_dir =
            auth_type = trust
            auth_file = %4$s
            pool_mode = transaction
            default_pool_size = 4
            server_round_robin = 1
            max_client_conn = 200
            ignore_startup_parameters = extra_float_digits
            """
                .formatted(Loopback.HOST, server.port(), port, users));
    home.start(
        List.of(program, settings.toString()), url(), "SHOW port", String.valueOf(server.port()));
  }

  /** Turns off named statements, which PgBouncer follows only from 1.21 on. */
  public String url() {
    return PostgresServer.urlOn(port) + "&prepareThreshold=0";
  }

  @Override
  public void close() {
    home.close();
  }
}
