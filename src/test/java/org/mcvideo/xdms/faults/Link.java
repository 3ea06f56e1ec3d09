package org.mcvideo.xdms.faults;

import java.util.List;
import java.util.Optional;

/**
 * A veth pair into a network namespace of the test's own, whose firewall can drop every packet. The
 * addresses are from 198.18.0.0/15, which RFC 2544 sets aside for tests.
 */
record Link(String name, String network) implements AutoCloseable {
  /** Empty where this process may not make one. */
  static Optional<Link> create() {
    long pid = ProcessHandle.current().pid();
    Link link = new Link("xdms" + pid, "198." + (18 + pid / 256 % 2) + "." + pid % 256 + ".");
    if (!succeeds("ip netns add " + link.name)) {
      return Optional.empty();
    }
    if (link.isUnused() && link.connect()) {
      return Optional.of(link);
    }
    link.close();
    return Optional.empty();
  }

  String farAddress() {
    return network + 2;
  }

  /** Put before a command, runs it on the far side. */
  List<String> launcher() {
    return List.of("ip", "netns", "exec", name);
  }

  /** Neither side gets a reset or an ICMP error. */
  void silence() {
    for (String hook : List.of("input", "output")) {
      nft(
          "add chain inet loss %s { type filter hook %<s priority 0; policy drop; }"
              .formatted(hook));
    }
  }

  void restore() {
    nft("delete table inet loss");
  }

  @Override
  public void close() {
    // Sockets that are still closing keep a namespace alive, and its end of the pair with it.
    Host.attempt("ip", "-n", name, "link", "delete", "far");
    Host.run("ip", "netns", "delete", name);
  }

  private boolean isUnused() {
    return Host.run("ip", "route", "show", "to", "match", farAddress())
        .lines()
        .allMatch(route -> route.startsWith("default"));
  }

  private boolean connect() {
    return """
        ip netns exec NAME nft add table inet loss
        ip link add name NAME type veth peer name far netns NAME
        ip address add NETWORK1/30 dev NAME
        ip link set dev NAME up
        ip -n NAME address add NETWORK2/30 dev far
        ip -n NAME link set dev far up
        ip -n NAME link set dev lo up"""
        .replace("NAME", name)
        .replace("NETWORK", network)
        .lines()
        .allMatch(Link::succeeds);
  }

  private void nft(String command) {
    Host.run("ip", "netns", "exec", name, "nft", command);
  }

  private static boolean succeeds(String command) {
    Host.Outcome outcome = Host.attempt((Object[]) command.split(" "));
    System.out.print(outcome.output());
    return outcome.status() == 0;
  }
}
