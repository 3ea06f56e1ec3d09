package org.mcvideo.xdms.tls;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import java.nio.file.Path;
import java.security.Security;
import org.mcvideo.xdms.config.DataDirectory;

/**
 * The Amazon Corretto Crypto Provider, whose machine code signs and verifies several times as fast
 * as the JDK. The JDK's TLS can use it only as the first provider of the whole JVM.
 */
public final class NativeCrypto {
  private static final String DIRECTORY = "com.amazon.corretto.crypto.provider.tmpdir";
  private static final String BUILT_FOR = "Linux amd64";

  private NativeCrypto() {}

  /** Puts it first if it works here. Returns a line for the log that says what is now in use. */
  public static String install(DataDirectory data) {
    String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    if (!platform.equals(BUILT_FOR)) {
      return "Cryptography is the JDK's: there is no native library for " + platform;
    }
    try {
      Path temporary = Path.of(System.getProperty(DIRECTORY, System.getProperty("java.io.tmpdir")));
      System.setProperty(DIRECTORY, data.placeForLibrary(temporary).toString());
      AmazonCorrettoCryptoProvider provider = AmazonCorrettoCryptoProvider.INSTANCE;
      Throwable failure = provider.getLoadingError();
      if (failure != null) {
        return failed(failure);
      }
      provider.assertHealthy();
      Security.insertProviderAt(provider, 1);
      return "Cryptography is native: Amazon Corretto Crypto Provider " + provider.getVersionStr();
    } catch (RuntimeException | LinkageError e) {
      return failed(e);
    }
  }

  private static String failed(Throwable cause) {
    return "Cryptography is the JDK's: the native library failed with " + cause;
  }
}
