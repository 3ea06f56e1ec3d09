package org.mcvideo.xdms.sip.transport;

import static java.util.Objects.requireNonNull;

import gov.nist.core.net.NetworkLayer;
import gov.nist.javax.sip.SipStackImpl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** The stack's sockets: with this server's TLS key, and with no endless wait for a connection. */
public final class Sockets implements NetworkLayer {
  private static final int CONNECT_MILLIS = 3_000;
  private static final int BACKLOG = 512;

  private final Set<Socket> open =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private Frames.@Nullable Limits limits;
  private volatile @Nullable SSLContext context;

  /** The stack makes this class by its name, so what it needs comes afterwards. */
  void limit(Frames.Limits chosen) {
    limits = chosen;
  }

  /** The key for connections from now on. */
  void use(SSLContext current) {
    context = current;
  }

  /** The stack itself closes only those that have sent a request. */
  void closeAll() {
    for (Socket socket : open.toArray(Socket[]::new)) {
      try {
        socket.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public ServerSocket createServerSocket(int port, int backlog, InetAddress address)
      throws IOException {
    return new ServerSocket(port, BACKLOG, address) {
      @Override
      public Socket accept() throws IOException {
        Socket socket = new FramedSocket(requireNonNull(limits));
        implAccept(socket);
        return adopt(socket);
      }
    };
  }

  ServerSocket listenForTls(int port, InetAddress address) throws IOException {
    return new ServerSocket(port, BACKLOG, address) {
      @Override
      public Socket accept() throws IOException {
        Socket plain = adopt(super.accept());
        return new FramedTlsSocket(
            plain, (SSLSocket) factory().createSocket(plain, null, true), requireNonNull(limits));
      }
    };
  }

  @Override
  public SSLServerSocket createSSLServerSocket(int port, int backlog, InetAddress address) {
    throw new UnsupportedOperationException("Such a socket keeps its first key; see Processors");
  }

  @Override
  public Socket createSocket(InetAddress address, int port) throws IOException {
    return createSocket(address, port, null, 0);
  }

  @Override
  public Socket createSocket(InetAddress address, int port, InetAddress local) throws IOException {
    return createSocket(address, port, local, 0);
  }

  @Override
  public Socket createSocket(
      InetAddress address, int port, @Nullable InetAddress local, int localPort)
      throws IOException {
    return connect(
        new FramedSocket(requireNonNull(limits)),
        new InetSocketAddress(address, port),
        new InetSocketAddress(local, localPort));
  }

  @Override
  public SSLSocket createSSLSocket(InetAddress address, int port) throws IOException {
    return createSSLSocket(address, port, null);
  }

  @Override
  public SSLSocket createSSLSocket(InetAddress address, int port, @Nullable InetAddress local)
      throws IOException {
    Socket plain =
        connect(
            new Socket(), new InetSocketAddress(address, port), new InetSocketAddress(local, 0));
    SSLSocket socket = (SSLSocket) factory().createSocket(plain, address.getHostName(), port, true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    return new FramedTlsSocket(plain, socket, requireNonNull(limits));
  }

  @Override
  public DatagramSocket createDatagramSocket() throws SocketException {
    return new DatagramSocket();
  }

  @Override
  public DatagramSocket createDatagramSocket(int port, InetAddress address) throws SocketException {
    return new DatagramSocket(port, address);
  }

  @Override
  public void setSipStack(SipStackImpl stack) {}

  private Socket connect(Socket socket, InetSocketAddress to, InetSocketAddress from)
      throws IOException {
    try {
      socket.bind(from);
      socket.connect(to, CONNECT_MILLIS);
      return adopt(socket);
    } catch (IOException e) {
      try (socket) {
        throw e;
      }
    }
  }

  private Socket adopt(Socket socket) throws SocketException {
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    open.add(socket);
    return socket;
  }

  private SSLSocketFactory factory() {
    return requireNonNull(context).getSocketFactory();
  }
}
