package org.mcvideo.xdms.sip.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** A TCP connection, read through {@link Frames}. */
final class FramedSocket extends Socket {
  private final Frames.Limits limits;
  private @Nullable Frames frames;

  FramedSocket(Frames.Limits limits) {
    this.limits = limits;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return frames();
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return frames().output();
  }

  private synchronized Frames frames() throws IOException {
    if (frames == null) {
      frames = new Frames(super.getInputStream(), super.getOutputStream(), this, limits);
    }
    return frames;
  }
}
