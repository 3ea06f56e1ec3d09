package org.mcvideo.xdms.sip;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.MessageParser;
import gov.nist.javax.sip.parser.MessageParserFactory;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.text.ParseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JAIN-SIP's parser, but for Expires: clients send 2^32 - 1, which is legal and too large for it.
 */
public final class LenientParser extends StringMsgParser implements MessageParserFactory {
  private static final Pattern LONG_EXPIRY =
      Pattern.compile("(?i)Expires\\s*:\\s*[1-9]\\d{9,}\\s*");

  @Override
  public MessageParser createMessageParser(SIPTransactionStack stack) {
    return new LenientParser();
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
}
