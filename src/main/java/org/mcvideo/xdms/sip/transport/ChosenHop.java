package org.mcvideo.xdms.sip.transport;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.DefaultRouter;
import javax.sip.SipStack;
import javax.sip.address.Hop;
import javax.sip.message.Request;

/** Has the stack send each request to the hop that its {@link Dialog} chose and attached to it. */
public final class ChosenHop extends DefaultRouter {
  public ChosenHop(SipStack stack, String outboundProxy) {
    super(stack, outboundProxy);
  }

  @Override
  public Hop getNextHop(Request request) {
    return (Hop) ((SIPRequest) request).getApplicationData();
  }
}
