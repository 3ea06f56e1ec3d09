package org.mcvideo.xdms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's nginx on loopback, running the manual's example in front of a server of its own. */
public final class Nginx implements AutoCloseable {
  public final int port = Ports.free();
  public final int tlsPort = Ports.free();
  public final String origin = "http://127.0.0.1:" + port;
  public final String url = origin + "/xdms";
  public final Certificate certificate = Certificate.selfSigned("proxy.test", "EC");

  private final TestServer server;
  private final Process process;

  /** Starts both. */
  public Nginx(Path directory, TestServer server) throws Exception {
    this.server = server.with("http.public-url", url).start();
    certificate.writePem(directory);
    String site =
        Files.readString(Path.of("docs/operations.md"))
            .split("```nginx\n")[1]
            .split("```")[0]
            .replace("127.0.0.1:8080", "127.0.0.1:" + server.port())
            .replace("listen 443", "listen 127.0.0.1:" + port + "; listen 127.0.0.1:" + tlsPort)
            .replace("/etc/xdms/tls/fullchain.pem", "cert.pem")
            .replace("/etc/xdms/tls/privkey.pem", "key.pem");
    assertThat(site).as("listens only on loopback").doesNotContainPattern("listen (?!127)");
    Path file =
        Files.writeString(
            directory.resolve("nginx.conf"),
            """
        daemon off; master_process off; pid nginx.pid; events {}
        http {
          access_log off; client_body_temp_path body; proxy_temp_path proxy;
          fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
          %s
        }
        """
                .formatted(site));
    Path log = directory.resolve("nginx.log");
    process =
        new ProcessBuilder(
                "/usr/sbin/nginx", "-e", "stderr", "-p", directory + "/", "-c", file.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(() -> !process.isAlive() || Files.exists(directory.resolve("nginx.pid")));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  public Client anonymous() {
    return Client.of(origin, "/xdms" + server.root());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    server.close();
  }
}
