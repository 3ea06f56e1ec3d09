package org.mcvideo.xdms.sip.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts a connection into messages (RFC 3261 section 18.3). Between them it holds no buffer. */
final class Frames {
  private static final Pattern LENGTH = Pattern.compile("(?dim)^(?:Content-Length|l)[ \\t]*:(.*)");

  private final int maxMessage;
  private final Consumer<byte[]> onMessage;
  private @Nullable ByteArrayOutputStream message;
  private int bodyLeft;
  private boolean blankLine;
  private boolean halfPing;

  Frames(int maxMessage, Consumer<byte[]> onMessage) {
    this.maxMessage = maxMessage;
    this.onMessage = onMessage;
  }

  /** The bytes of a message that is not yet whole. */
  int held() {
    return message == null ? 0 : message.size();
  }

  /** Takes all the input, and counts the keep-alives in it (RFC 5626 section 4.4.1). */
  int read(ByteBuffer input) throws ProtocolException {
    int pings = 0;
    while (input.hasRemaining()) {
      ByteArrayOutputStream begun = message;
      if (begun != null) {
        if (bodyLeft > 0 ? endsBody(input, begun) : endsHead(input.get(), begun) && bodyLeft == 0) {
          message = null;
          onMessage.accept(begun.toByteArray());
        }
      } else if (Byte.toUnsignedInt(input.get(input.position())) > ' ') {
        message = new ByteArrayOutputStream();
        halfPing = false;
      } else if (input.get() == '\n') {
        pings += halfPing ? 1 : 0;
        halfPing = !halfPing;
      }
    }
    return pings;
  }

  /** Ends each line with CRLF, so that the parser cannot see other lines than these. */
  private boolean endsHead(byte next, ByteArrayOutputStream head) throws ProtocolException {
    if (head.size() >= maxMessage / 2) {
      throw new ProtocolException("The headers are too long");
    }
    if (next == '\n') {
      head.write('\r');
      head.write('\n');
      if (blankLine) {
        bodyLeft = bodyLength(head.toString(ISO_8859_1));
        return true;
      }
      blankLine = true;
    } else if (next != '\r') {
      head.write(next);
      blankLine &= Byte.toUnsignedInt(next) <= ' ';
    }
    return false;
  }

  private boolean endsBody(ByteBuffer input, ByteArrayOutputStream begun) {
    byte[] piece = new byte[Math.min(bodyLeft, input.remaining())];
    input.get(piece);
    begun.writeBytes(piece);
    bodyLeft -= piece.length;
    return bodyLeft == 0;
  }

  private int bodyLength(String head) throws ProtocolException {
    List<String> values =
        LENGTH.matcher(head).results().map(found -> found.group(1).strip()).toList();
    if (values.size() != 1 || !values.get(0).matches("\\d{1,9}")) {
      throw new ProtocolException("A message on a connection needs one Content-Length");
    }
    int length = Integer.parseInt(values.get(0));
    if (head.length() + length >= maxMessage) {
      throw new ProtocolException("The message is too large");
    }
    return length;
  }
}
