package org.mcvideo.xdms.sip.message;

import gov.nist.javax.sip.header.ContentType;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sip.SipException;

/** Puts headers and a body on a message. */
public final class MessageWriter {
  private MessageWriter() {}

  public static void fill(
      SIPMessage message, List<Map.Entry<String, String>> headers, Optional<Part> body)
      throws ParseException, SipException {
    for (Map.Entry<String, String> header : headers) {
      // The stack's header factory refuses a list of values, such as Allow has.
      message.addLast(StringMsgParser.parseSIPHeader(header.getKey() + ": " + header.getValue()));
    }
    if (body.isPresent()) {
      String[] type = body.get().mediaType().split("/", 2);
      message.setContent(body.get().bytes(), new ContentType(type[0], type[1]));
    }
  }
}
