package org.mcvideo.xdms.sip.message;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.parser.MessageParser;
import gov.nist.javax.sip.parser.MessageParserFactory;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.ProtocolException;
import java.text.ParseException;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JAIN-SIP's parser, but for Expires: clients send 2^32 - 1, which is legal and too large for it.
 * It also ties each request to its source, and keeps a connection's frames in step.
 */
public final class LenientParser extends StringMsgParser implements MessageParserFactory {
  private static final Pattern LONG_EXPIRY =
      Pattern.compile("(?i)Expires\\s*:\\s*[1-9]\\d{9,}\\s*");

  /** The stack makes a connection's parser on the thread that reads it, and runs it on another. */
  private static final ThreadLocal<LenientParser> OF_READER = new ThreadLocal<>();

  /** For each head, the length of the body that the stack will now read. */
  private final BlockingQueue<Integer> expected = new ArrayBlockingQueue<>(1);

  public static LenientParser ofThisReader() {
    return requireNonNull(OF_READER.get());
  }

  @Override
  public MessageParser createMessageParser(SIPTransactionStack stack) {
    LenientParser parser = new LenientParser();
    OF_READER.set(parser);
    return parser;
  }

  /** Waits until the last head is parsed. False where it was dropped, or has no body. */
  public boolean expectsBody(int length, Duration patience) throws IOException {
    try {
      Integer wanted = expected.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
      if (wanted == null || (wanted != 0 && wanted != length)) {
        throw new ProtocolException("The parser is stuck or out of step");
      }
      return wanted != 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  @Override
  public @Nullable SIPMessage parseSIPMessage(
      byte[] bytes, boolean withBody, boolean strict, @Nullable ParseExceptionListener listener)
      throws ParseException {
    int length = 0;
    try {
      SIPMessage message = super.parseSIPMessage(bytes, withBody, strict, listener);
      if (message instanceof SIPRequest && listener instanceof MessageChannel channel) {
        tieToSource(message, channel);
      }
      length = message == null ? 0 : message.getContentLength().getContentLength();
      return message;
    } catch (RuntimeException e) {
      // Uncaught, it would be printed, and it may quote the message.
      throw new ParseException("Malformed message", 0);
    } finally {
      if (!withBody) {
        expected.add(length);
      }
    }
  }

  @Override
  protected void processHeader(
      @Nullable String header, SIPMessage message, ParseExceptionListener listener, byte[] raw)
      throws ParseException {
    super.processHeader(
        header != null && LONG_EXPIRY.matcher(header).matches()
            ? "Expires: " + Integer.MAX_VALUE
            : header,
        message,
        listener,
        raw);
  }

  private static void tieToSource(SIPMessage request, MessageChannel channel)
      throws ParseException {
    Via via = request.getTopmostVia();
    if (via == null || !via.getTransport().equalsIgnoreCase(channel.getTransport())) {
      throw new ParseException("The top Via must name the transport in use", 0);
    }
    request.getViaHeaders().set(0, SourceVia.of(via, channel.getPeerAddress()));
  }
}
