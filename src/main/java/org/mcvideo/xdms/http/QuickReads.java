package org.mcvideo.xdms.http;

import java.util.Optional;
import java.util.concurrent.Executor;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.xcap.Refusal;

/**
 * Answers the commonest request, a device's GET with its token, on the thread that read it: handing
 * it to another thread would cost more than the answer does. Whatever could wait or be refused goes
 * on to the servlet.
 */
final class QuickReads extends Handler.Wrapper {
  private final Backend backend;
  private final XcapEndpoint xcap;
  private final Monitor monitor;
  private final Executor threads;

  QuickReads(
      Handler servlet, Backend backend, XcapEndpoint xcap, Monitor monitor, Executor threads) {
    super(servlet);
    this.backend = backend;
    this.xcap = xcap;
    this.monitor = monitor;
    this.threads = threads;
  }

  @Override
  public InvocationType getInvocationType() {
    return InvocationType.NON_BLOCKING;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    long start = System.nanoTime();
    Call call = new Call(request, backend.settings());
    Optional<Reply> reply =
        call.method().equals("GET") && call.path().startsWith(xcap.root())
            ? answer(call)
            : Optional.empty();
    if (reply.isPresent()) {
      monitor.answered(call, xcap.root(), reply.get(), System.nanoTime() - start);
      reply.get().send(response, callback);
    } else {
      threads.execute(() -> passOn(request, response, callback));
    }
    return true;
  }

  private Optional<Reply> answer(Call call) {
    try {
      call.checkLength();
      return backend
          .authenticator()
          .authenticateAtOnce(call)
          .flatMap(
              caller -> {
                call.identify(caller);
                return xcap.readAtOnce(call, call.path().substring(xcap.root().length()));
              });
    } catch (Refusal | StoreException forTheServlet) {
      return Optional.empty();
    }
  }

  private void passOn(Request request, Response response, Callback callback) {
    try {
      if (!super.handle(request, response, callback)) {
        Response.writeError(request, response, callback, 404);
      }
    } catch (Exception e) {
      callback.failed(e);
    }
  }
}
