package org.mcvideo.xdms.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import gov.nist.javax.sip.message.SIPRequest;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.sip.message.Answer;
import org.mcvideo.xdms.sip.message.Incoming;
import org.mcvideo.xdms.sip.message.LenientParser;
import org.mcvideo.xdms.sip.transport.Stack;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.testing.Ports;
import org.slf4j.LoggerFactory;

class DispatcherTest {
  private static final String REGISTER =
      "REGISTER sip:xdms@example.com SIP/2.0\r\nContent-Length: 0\r\n\r\n";

  @Test
  void requestsThatTheStoreFailsShareOneLineOfTheLog() throws ParseException {
    Settings settings = Settings.load(null, Map.of(), Map.of("sip.port", "" + Ports.free()));
    Incoming incoming =
        new Incoming(
            (SIPRequest) LenientParser.parse(REGISTER.getBytes(UTF_8)),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            "UDP",
            "",
            false);
    Logger logger = (Logger) LoggerFactory.getLogger(Dispatcher.class);
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    logger.addAppender(log);

    try (Stack stack = new Stack(settings, Optional.empty(), new SimpleMeterRegistry())) {
      Dispatcher dispatcher =
          new Dispatcher(settings.sip(), stack, Map.of("REGISTER", DispatcherTest::fail));
      assertThat(dispatcher.apply(incoming).status()).isEqualTo(503);
      assertThat(dispatcher.apply(incoming).status()).isEqualTo(503);
    } finally {
      logger.detachAppender(log);
    }

    assertThat(log.list)
        .extracting(ILoggingEvent::getFormattedMessage)
        .containsOnlyOnce("The store failed: no REGISTER is stored");
  }

  private static Answer fail(Incoming incoming) {
    throw new StoreException("no " + incoming.request().getMethod() + " is stored", null, false);
  }
}
