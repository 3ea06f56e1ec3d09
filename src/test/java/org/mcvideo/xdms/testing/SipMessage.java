package org.mcvideo.xdms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** A SIP request or response that a {@link SipPeer} received. */
public record SipMessage(String head, String body) {
  public boolean isResponse() {
    return head.startsWith("SIP/2.0 ");
  }

  public int status() {
    assertThat(head).startsWith("SIP/2.0 ");
    return Integer.parseInt(head.substring(8, 11));
  }

  public List<String> headers(String name) {
    return head.lines()
        .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
        .map(line -> line.substring(name.length() + 1).strip())
        .toList();
  }

  /** The first value of a header, which must be there. */
  public String header(String name) {
    assertThat(headers(name)).as("%s in %s", name, head).isNotEmpty();
    return headers(name).get(0);
  }

  public SipMessage hasStatus(int expected) {
    assertThat(status()).as(head).isEqualTo(expected);
    return this;
  }

  public SipMessage hasHeader(String name, String value) {
    assertThat(header(name)).as(head).isEqualTo(value);
    return this;
  }

  /** This status, with a Warning that contains this text. */
  public SipMessage isRefused(int expected, String warning) {
    assertThat(hasStatus(expected).header("Warning")).contains(warning);
    return this;
  }
}
