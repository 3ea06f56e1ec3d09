package org.mcvideo.xdms.sip.message;

import gov.nist.javax.sip.address.AddressFactoryImpl;
import gov.nist.javax.sip.header.ContentType;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sip.SipException;

/** Writes messages as bytes. */
public final class MessageWriter {
  private MessageWriter() {}

  public static byte[] response(SIPRequest request, Answer answer) throws ParseException {
    SIPResponse response = request.createResponse(answer.status());
    if (response.getToTag() == null) {
      response.setToTag(answer.toTag());
    }
    return encode(response, answer.headers(), answer.body());
  }

  public static byte[] request(
      String method, String target, List<Map.Entry<String, String>> headers, Optional<Part> body)
      throws ParseException {
    SIPRequest request = new SIPRequest();
    request.setMethod(method);
    request.setRequestURI(new AddressFactoryImpl().createURI(target));
    return encode(request, headers, body);
  }

  private static byte[] encode(
      SIPMessage message, List<Map.Entry<String, String>> headers, Optional<Part> body)
      throws ParseException {
    for (Map.Entry<String, String> header : headers) {
      // The library's header factory refuses a list of values, such as Allow has.
      try {
        message.addLast(StringMsgParser.parseSIPHeader(header.getKey() + ": " + header.getValue()));
      } catch (SipException e) {
        throw new ParseException("Cannot add " + header.getKey(), 0);
      }
    }
    if (body.isPresent()) {
      String[] type = body.get().mediaType().split("/", 2);
      message.setContent(body.get().bytes(), new ContentType(type[0], type[1]));
    }
    return message.encodeAsBytes(message.getTopmostVia().getTransport());
  }
}
