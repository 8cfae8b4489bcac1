package dev.auditlog.testbed.process;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Three MariaDB nodes that replicate through Galera. A node that starts again rejoins by rsync. */
public final class GaleraCluster implements AutoCloseable {
  private final List<MariaDbServer> nodes = new ArrayList<>();

  public GaleraCluster() {
    Programs.find("rsync");
    Path provider = provider();
    List<String> addresses = Stream.generate(GaleraCluster::freeAddress).limit(3).toList();
    try {
      for (String address : addresses) {
        MariaDbServer node = new MariaDbServer(options(provider, address, addresses));
        nodes.add(node);
        if (nodes.size() == 1) {
          node.install();
          node.start(List.of("--wsrep-new-cluster"));
        } else {
          node.installNothing();
          node.start();
        }
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public List<MariaDbServer> nodes() {
    return List.copyOf(nodes);
  }

  @Override
  public void close() {
    nodes.forEach(MariaDbServer::close);
  }

  /** Each of Galera's three listeners would take all interfaces unless told otherwise. */
  private static List<String> options(Path provider, String address, List<String> all) {
    return List.of(
        "binlog-format = ROW",
        "innodb-autoinc-lock-mode = 2",
        "wsrep-on = ON",
        "wsrep-provider = " + provider,
        "wsrep-cluster-name = audit-" + all.get(0),
        "wsrep-cluster-address = gcomm://" + String.join(",", all),
        "wsrep-node-name = " + address,
        "wsrep-node-address = " + address,
        "wsrep-sst-method = rsync",
        "wsrep-sst-receive-address = " + freeAddress(),
        "wsrep-provider-options = \"gmcast.listen_addr=tcp://%s;ist.recv_addr=%s;ist.recv_bind=%s;gcache.size=32M\""
            .formatted(address, freeAddress(), Loopback.HOST));
  }

  private static String freeAddress() {
    return Loopback.HOST + ":" + Loopback.freePort();
  }

  private static Path provider() {
    Path prefix = Path.of(Programs.find("mariadbd")).resolveSibling("..");
    Optional<Path> found =
        Stream.of("lib/galera", "lib64/galera-4", "lib64/galera", "lib")
            .map(directory -> prefix.resolve(directory).resolve("libgalera_smm.so").normalize())
            .filter(Files::exists)
            .findFirst();
    assumeTrue(found.isPresent(), "Galera is not installed beside mariadbd");
    return found.orElseThrow();
  }
}
