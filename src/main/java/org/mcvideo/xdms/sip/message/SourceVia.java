package org.mcvideo.xdms.sip.message;

import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.stack.HopImpl;
import java.text.ParseException;
import javax.sip.address.Hop;

/**
 * A request's top Via, which leads back only to the address that it came from. The stack would send
 * to any host that the sender names, and from then on take that host for the peer.
 */
final class SourceVia extends Via {
  private static final long serialVersionUID = 1;

  private SourceVia() {}

  static Via of(Via given, String source) throws ParseException {
    Via via = new SourceVia();
    via.setSentProtocol(given.getSentProtocol());
    via.setSentBy(given.getSentBy());
    via.setParameters(given.getParameters());
    via.removeParameter(MADDR);
    via.setReceived(source);
    return via;
  }

  @Override
  public Hop getHop() {
    return new HopImpl(getReceived(), getPort(), getTransport());
  }
}
