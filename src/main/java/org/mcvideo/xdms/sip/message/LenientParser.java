package org.mcvideo.xdms.sip.message;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.ParseExceptionListener;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JAIN-SIP's parser, but for Expires: clients send 2^32 - 1, which is legal and too large for it.
 */
public final class LenientParser extends StringMsgParser {
  private static final Pattern LONG_EXPIRY =
      Pattern.compile("(?i)Expires\\s*:\\s*[1-9]\\d{9,}\\s*");
  private static final Set<String> ESSENTIAL =
      Set.of("RequestLine", "StatusLine", "Via", "From", "To", "CallID", "CSeq", "ContentLength");

  /** Any other header that is malformed is passed over (RFC 3261 section 8.2.2). */
  private static final ParseExceptionListener ESSENTIALS_ONLY =
      (fault, message, kind, header, text) -> {
        if (kind != null && ESSENTIAL.contains(kind.getSimpleName())) {
          throw fault;
        }
      };

  /** One whole message, with its body. */
  public static SIPMessage parse(byte[] bytes) throws ParseException {
    SIPMessage message = new LenientParser().parseSIPMessage(bytes, true, false, ESSENTIALS_ONLY);
    if (message == null) {
      throw new ParseException("No message", 0);
    }
    return message;
  }

  @Override
  public @Nullable SIPMessage parseSIPMessage(
      byte[] bytes, boolean withBody, boolean strict, @Nullable ParseExceptionListener listener)
      throws ParseException {
    try {
      return super.parseSIPMessage(bytes, withBody, strict, listener);
    } catch (RuntimeException e) {
      // Its message may quote what was sent.
      throw new ParseException("Malformed message", 0);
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
}
