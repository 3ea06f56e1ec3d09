package org.mcvideo.xdms.sip.subscription;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.mcvideo.xdms.sip.transport.Dialog;

/**
 * What the last SUBSCRIBE of a dialog agreed: all that another node needs to carry it on. It is
 * stored as JSON, so the names of its parts, and of theirs, belong to the storage format.
 *
 * @param uris the resource list
 * @param source the address that the SUBSCRIBE came from
 * @param sequence its CSeq
 * @param bytes about how much heap the subscription takes
 */
record Terms(
    Dialog dialog,
    Identity identity,
    List<String> uris,
    boolean patching,
    String source,
    long sequence,
    long fromMillis,
    long untilMillis,
    long bytes) {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  static Terms parse(String json) {
    try {
      return JSON.readValue(json, Terms.class);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A stored subscription cannot be read", e);
    }
  }

  String toJson() {
    return JSON.valueToTree(this).toString();
  }
}
