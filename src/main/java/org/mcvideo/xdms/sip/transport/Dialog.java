package org.mcvideo.xdms.sip.transport;

import gov.nist.javax.sip.header.RecordRoute;
import gov.nist.javax.sip.message.SIPRequest;
import java.util.List;
import java.util.Locale;
import javax.sip.address.SipURI;
import org.mcvideo.xdms.sip.message.Incoming;
import org.mcvideo.xdms.xcap.Refusal;

/**
 * The notifier's side of a dialog (RFC 3261 section 12), as text. It is a small fraction of the
 * size of the stack's own dialog, which matters with a subscription for every device.
 *
 * @param local our address, with its tag
 * @param target the subscriber's Contact
 * @param hops where to send, in the order to try
 * @param vouched whether a trusted peer opened it
 */
public record Dialog(
    String callId,
    String local,
    String remote,
    String event,
    String target,
    List<String> routes,
    List<Hop> hops,
    boolean vouched) {
  /** An address to send to. */
  public record Hop(String host, int port, String transport) {}

  /** Whether the subscriber can be reached only over the connection that it made. */
  public boolean dependsOnConnection() {
    return routes.isEmpty()
        && !hops.get(0).transport().equals("UDP")
        && hops.stream().distinct().count() == 1;
  }

  public static String id(Incoming incoming, String localTag) {
    return localTag
        + " "
        + incoming.request().getFromTag()
        + " "
        + incoming.request().getCallId().getCallId();
  }

  public static Dialog open(Incoming incoming, String tag) {
    SIPRequest request = incoming.request();
    SipURI contact =
        incoming
            .contact()
            .orElseThrow(() -> Refusal.badRequest("A SUBSCRIBE needs a Contact with a SIP URI."));
    List<String> routes = incoming.headers("Record-Route");
    SipURI next =
        !routes.isEmpty()
                && ((RecordRoute) request.getHeader("Record-Route")).getAddress().getURI()
                    instanceof SipURI proxy
            ? proxy
            : contact;
    return new Dialog(
        request.getCallId().getCallId(),
        incoming.header("To").orElseThrow() + ";tag=" + tag,
        incoming.header("From").orElseThrow(),
        incoming.header("Event").orElseThrow(),
        contact.toString(),
        routes,
        hops(incoming, next, routes.isEmpty()),
        incoming.trusted());
  }

  /**
   * A refresh may move the subscriber, and never changes the routes (section 12.2.2). What a
   * trusted peer vouched for, only a trusted peer may move.
   */
  public Dialog refreshedBy(Incoming incoming) {
    return incoming
        .contact()
        .filter(contact -> incoming.trusted() || !vouched)
        .map(
            contact ->
                new Dialog(
                    callId,
                    local,
                    remote,
                    event,
                    contact.toString(),
                    routes,
                    routes.isEmpty() ? hops(incoming, contact, true) : hops,
                    vouched))
        .orElse(this);
  }

  /**
   * A device's own connection comes first, since it may be behind NAT. A peer that is not trusted
   * is sent nothing but to its own address, so that nobody can aim notifications at a third party.
   */
  private static List<Hop> hops(Incoming incoming, SipURI next, boolean direct) {
    String source = incoming.peer().getAddress().getHostAddress();
    Hop flow = new Hop(source, incoming.peer().getPort(), incoming.transport());
    if (!incoming.trusted() && !next.getHost().equals(source)) {
      return List.of(flow);
    }
    boolean secure = next.isSecure() || incoming.transport().equals("TLS");
    String named =
        next.getTransportParam() == null
            ? incoming.transport()
            : next.getTransportParam().toUpperCase(Locale.ROOT);
    Hop standard =
        new Hop(
            next.getHost(),
            next.getPort() > 0 ? next.getPort() : secure ? 5061 : 5060,
            secure ? "TLS" : named);
    return direct && !incoming.transport().equals("UDP")
        ? List.of(flow, standard)
        : List.of(standard);
  }
}
