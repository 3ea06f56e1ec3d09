package org.mcvideo.xdms.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.mcvideo.xdms.xml.Outline;

/**
 * A document after an edit of a node.
 *
 * @param created whether the edit made a new node, and did not replace one
 */
public record Edited(Outline outline, boolean created) {
  public byte[] bytes() {
    return outline.bytes();
  }

  /** The document with its bytes from {@code from} up to {@code to} replaced. */
  static Edited splice(Outline document, int from, int to, String replacement, boolean created) {
    byte[] old = document.bytes();
    byte[] inserted = replacement.getBytes(UTF_8);
    byte[] bytes =
        ByteBuffer.allocate(old.length - (to - from) + inserted.length)
            .put(old, 0, from)
            .put(inserted)
            .put(old, to, old.length - to)
            .array();
    return new Edited(Outline.of(bytes), created);
  }
}
