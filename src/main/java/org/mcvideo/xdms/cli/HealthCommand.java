package org.mcvideo.xdms.cli;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import javax.net.ssl.HttpsURLConnection;
import org.mcvideo.xdms.cli.base.Subcommand;
import org.mcvideo.xdms.config.HttpSettings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.tls.TrustAnyServer;
import picocli.CommandLine.Command;

/** A health check for images that have a JRE and no curl. */
@Command(name = "health", description = "Exits with 0 if the server with these settings is ready.")
final class HealthCommand extends Subcommand {
  private static final int TIMEOUT_MILLIS = 4_000;

  @Override
  public Integer call() {
    HttpSettings http = options.load().http();
    String url = http.origin(http.port()) + "/health/ready";
    try {
      int status = status(url);
      if (status != HttpURLConnection.HTTP_OK) {
        throw new SetupException(url + " answers " + status + ".");
      }
    } catch (IOException e) {
      throw new SetupException("Cannot reach " + url + ": " + e.getMessage() + ".", e);
    }
    out().println("ready");
    return 0;
  }

  private static int status(String url) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setInstanceFollowRedirects(false);
    if (connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(TrustAnyServer.sockets());
      secure.setHostnameVerifier((name, session) -> true);
    }
    try {
      return connection.getResponseCode();
    } finally {
      connection.disconnect();
    }
  }
}
