package org.mcvideo.xdms.sip.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.sip.message.LenientParser;

/**
 * Cuts a connection into messages (RFC 3261 section 18.3), and gives the stack one whole message at
 * a time. Left to itself the stack buffers without limit, acts on a message that was cut short, and
 * reads the body of one that it drops as the next request, with the peer's trust.
 */
final class Frames extends InputStream {
  private static final Pattern LENGTH = Pattern.compile("(?dim)^(?:Content-Length|l)[ \\t]*:(.*)");
  private static final byte[] PONG = {'\r', '\n'};

  /**
   * {@code patience} is for the first message to begin, and for any to pass in either direction.
   */
  record Limits(int maxMessage, Duration patience) {}

  private final InputStream in;
  private final OutputStream out;
  private final Socket connection;
  private final Limits limits;
  private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);
  private byte @Nullable [] heldBody;
  private boolean hasSpoken;

  Frames(InputStream in, OutputStream out, Socket connection, Limits limits) {
    this.in = new BufferedInputStream(in);
    this.out = new Output(out);
    this.connection = connection;
    this.limits = limits;
  }

  OutputStream output() {
    return out;
  }

  @Override
  public int read() throws IOException {
    fill();
    return ready.read();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    fill();
    return ready.read(buffer, offset, length);
  }

  @Override
  public void close() throws IOException {
    connection.close();
  }

  /** A body follows its head only once the parser has agreed on its length. */
  private void fill() throws IOException {
    while (ready.available() == 0) {
      byte[] body = heldBody;
      heldBody = null;
      if (body == null) {
        readMessage();
      } else if (LenientParser.ofThisReader().expectsBody(body.length, limits.patience())) {
        ready = new ByteArrayInputStream(body);
      }
    }
  }

  private void readMessage() throws IOException {
    if (hasSpoken) {
      skipKeepAlives();
    }
    Deadline deadline = new Deadline(connection, limits.patience());
    try {
      skipKeepAlives();
      String head = readHead();
      int length = bodyLength(head);
      if (head.length() + length >= limits.maxMessage()) {
        throw new ProtocolException("The message is too large");
      }
      byte[] body = in.readNBytes(length);
      if (body.length < length) {
        throw new EOFException();
      }
      ready = new ByteArrayInputStream(head.getBytes(ISO_8859_1));
      heldBody = body;
      hasSpoken = true;
    } finally {
      deadline.meet();
    }
  }

  /** Waits for a message to begin, and answers each double CRLF (RFC 5626 section 4.4.1). */
  private void skipKeepAlives() throws IOException {
    int lines = 0;
    in.mark(1);
    for (int next = nextByte(); next <= ' '; next = nextByte()) {
      if (next == '\n' && ++lines % 2 == 0) {
        synchronized (out) {
          out.write(PONG);
        }
      }
      in.mark(1);
    }
    in.reset();
  }

  /** With each line ended by CRLF, so that the stack cannot see other lines than these. */
  private String readHead() throws IOException {
    StringBuilder head = new StringBuilder();
    boolean blank = true;
    while (head.length() < limits.maxMessage() / 2) {
      int next = nextByte();
      if (next == '\n') {
        head.append("\r\n");
        if (blank) {
          return head.toString();
        }
        blank = true;
      } else if (next != '\r') {
        head.append((char) next);
        blank &= next <= ' ';
      }
    }
    throw new ProtocolException("The headers are too long");
  }

  private static int bodyLength(String head) throws ProtocolException {
    List<String> values =
        LENGTH.matcher(head).results().map(found -> found.group(1).strip()).toList();
    if (values.size() != 1 || !values.get(0).matches("\\d{1,9}")) {
      throw new ProtocolException("A message on a connection needs one Content-Length");
    }
    return Integer.parseInt(values.get(0));
  }

  private int nextByte() throws IOException {
    int next = in.read();
    if (next < 0) {
      throw new EOFException();
    }
    return next;
  }

  private final class Output extends FilterOutputStream {
    Output(OutputStream wire) {
      super(wire);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Deadline deadline = new Deadline(connection, limits.patience());
      try {
        this.out.write(bytes, offset, length);
      } finally {
        deadline.meet();
      }
    }

    @Override
    public void close() throws IOException {
      connection.close();
    }
  }
}
