package org.mcvideo.xdms.sip;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.InvalidArgumentException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.header.RetryAfterHeader;
import org.mcvideo.xdms.config.SipSettings;
import org.mcvideo.xdms.document.Audit;
import org.mcvideo.xdms.sip.message.Answer;
import org.mcvideo.xdms.sip.message.Incoming;
import org.mcvideo.xdms.sip.message.MessageWriter;
import org.mcvideo.xdms.sip.transport.Delivery;
import org.mcvideo.xdms.sip.transport.Sender;
import org.mcvideo.xdms.sip.transport.Stack;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each request to its method's handler, and turns each failure into a response. */
final class Dispatcher implements SipListener {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private final SipSettings settings;
  private final Stack stack;
  private final Map<String, Function<Incoming, Answer>> handlers;

  Dispatcher(SipSettings settings, Stack stack, Map<String, Function<Incoming, Answer>> handlers) {
    this.settings = settings;
    this.stack = stack;
    this.handlers = handlers;
  }

  @Override
  public void processRequest(RequestEvent event) {
    SIPRequest request = (SIPRequest) event.getRequest();
    SipProvider provider = (SipProvider) event.getSource();
    InetSocketAddress peer =
        new InetSocketAddress(
            request.getPeerPacketSourceAddress(), request.getPeerPacketSourcePort());
    String transport = provider.getListeningPoints()[0].getTransport().toUpperCase(Locale.ROOT);
    try {
      if (!request.getMethod().equals("ACK") && isComplete(request, provider, transport)) {
        ServerTransaction transaction =
            event.getServerTransaction() == null
                ? provider.getNewServerTransaction(request)
                : event.getServerTransaction();
        respond(
            transaction,
            request,
            answer(new Incoming(request, peer, transport, settings.trusts(peer.getAddress()))));
      }
    } catch (SipException | InvalidArgumentException | ParseException | RuntimeException e) {
      // The message of a failure may quote the request.
      LOG.debug("A request from {} was dropped: {}", peer, e.getClass().getName());
    }
  }

  @Override
  public void processResponse(ResponseEvent event) {
    if (event.getClientTransaction() != null && event.getResponse().getStatusCode() >= 200) {
      Sender.finish(
          event.getClientTransaction(),
          new Delivery(
              event.getResponse().getStatusCode(),
              Optional.ofNullable((RetryAfterHeader) event.getResponse().getHeader("Retry-After"))
                  .map(header -> Duration.ofSeconds(header.getRetryAfter()))));
    }
  }

  @Override
  public void processTimeout(TimeoutEvent event) {
    if (!event.isServerTransaction()) {
      Sender.finish(event.getClientTransaction(), Delivery.TIMED_OUT);
    }
  }

  @Override
  public void processIOException(IOExceptionEvent event) {}

  @Override
  public void processTransactionTerminated(TransactionTerminatedEvent event) {}

  @Override
  public void processDialogTerminated(DialogTerminatedEvent event) {}

  /** The stack gives no transaction to a request that lacks a header, so its 400 has none. */
  private boolean isComplete(SIPRequest request, SipProvider provider, String transport)
      throws SipException, ParseException {
    try {
      request.checkHeaders();
      return true;
    } catch (ParseException fault) {
      Refusal refusal = Refusal.badRequest(String.valueOf(fault.getMessage()));
      provider.sendResponse(response(request, Answer.of(refusal, stack.address(transport))));
      return false;
    }
  }

  private static SIPResponse response(SIPRequest request, Answer answer)
      throws SipException, ParseException {
    SIPResponse response = request.createResponse(answer.status());
    if (response.getToTag() == null) {
      response.setToTag(answer.toTag());
    }
    MessageWriter.fill(response, answer.headers(), answer.body());
    return response;
  }

  private static void respond(ServerTransaction transaction, SIPRequest request, Answer answer)
      throws SipException, InvalidArgumentException, ParseException {
    try {
      transaction.sendResponse(response(request, answer));
    } finally {
      answer.afterwards().run();
    }
  }

  private Answer answer(Incoming incoming) {
    String method = incoming.request().getMethod();
    String agent = stack.address(incoming.transport());
    try {
      return handle(method, incoming);
    } catch (Refusal refusal) {
      if (refusal.status() == 403 || refusal.status() == 486) {
        Audit.denied(
            incoming.assertedIdentities().stream().findFirst().map(Xui::value).orElse("-"),
            incoming.peer().getAddress().getHostAddress(),
            "SIP " + method,
            refusal);
      }
      return Answer.of(refusal, agent);
    } catch (StoreException e) {
      LOG.error("The store failed: {}", e.getMessage());
      return Answer.of(Refusal.busy("The store is not available."), agent);
    } catch (RuntimeException e) {
      LOG.error("{} failed", method, e);
      return Answer.of(new Refusal(500, "The server failed; its log has the cause."), agent);
    }
  }

  private Answer handle(String method, Incoming incoming) {
    if (incoming.request().getSize() > settings.maxMessage()
        || incoming.request().getContentLength().getContentLength() > settings.maxMessage()) {
      throw new Refusal(
          413, "The message is larger than the limit of " + settings.maxMessage() + " bytes.");
    }
    Function<Incoming, Answer> handler = handlers.get(method);
    if (handler != null) {
      return handler.apply(incoming);
    }
    String allow = String.join(", ", new TreeSet<>(handlers.keySet())) + ", OPTIONS";
    if (!method.equals("OPTIONS")) {
      throw Refusal.notAllowed("The method must be one of " + allow + ".", allow);
    }
    return Answer.of(200, List.of(Map.entry("Allow", allow)), Optional.empty());
  }
}
