package org.mcvideo.xdms.sip.transport;

import gov.nist.javax.sip.stack.DatagramQueuedMessageDispatch;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.OIOMessageProcessorFactory;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import gov.nist.javax.sip.stack.TLSMessageProcessor;
import gov.nist.javax.sip.stack.UDPMessageProcessor;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.mcvideo.xdms.thread.Daemons;

/** The stack's listeners, but with a bound on waiting datagrams, and TLS not tied to one key. */
public final class Processors extends OIOMessageProcessorFactory {
  @Override
  public MessageProcessor createMessageProcessor(
      SIPTransactionStack stack, InetAddress address, int port, String transport)
      throws IOException {
    if (transport.equalsIgnoreCase("UDP")) {
      return new Datagrams(address, stack, port);
    }
    if (!transport.equalsIgnoreCase("TLS")) {
      return super.createMessageProcessor(stack, address, port, transport);
    }
    return new TLSMessageProcessor(address, stack, port) {
      @Override
      public void start() throws IOException {
        sock = ((Sockets) stack.getNetworkLayer()).listenForTls(port, address);
        isRunning = true;
        Daemons.named("xdms-sip-tls").newThread(this).start();
      }
    };
  }

  private static final class Datagrams extends UDPMessageProcessor {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    Datagrams(InetAddress address, SIPTransactionStack stack, int port) throws IOException {
      super(address, stack, port);
      messageQueue = new Backlog();
      try {
        // Set by the stack's own factory, to have datagrams sent from the listening port.
        Field flag = SIPTransactionStack.class.getDeclaredField("udpFlag");
        flag.setAccessible(true);
        flag.setBoolean(stack, true);
      } catch (ReflectiveOperationException e) {
        throw new IOException("This version of JAIN-SIP is not supported", e);
      }
    }

    @Override
    public void run() {
      try {
        super.run();
      } finally {
        ended.complete(true);
      }
    }

    /**
     * The reading thread begins by making its workers. The stack's own stop fails if it comes
     * meanwhile, and then leaves the other transports listening.
     */
    @Override
    public void stop() {
      isRunning = false;
      sock.close();
      ended.completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
      super.stop();
    }
  }

  /** Each datagram here takes 64 KiB of heap, so a flood is left in the kernel's buffer instead. */
  private static final class Backlog extends LinkedBlockingQueue<DatagramQueuedMessageDispatch> {
    private static final long serialVersionUID = 1;
    private static final int MOST = 128;

    Backlog() {
      super(MOST);
    }

    @Override
    public boolean offer(DatagramQueuedMessageDispatch datagram) {
      try {
        return offer(datagram, 1, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
  }
}
