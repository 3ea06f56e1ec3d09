package org.mcvideo.xdms.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.store.StoreException;
import org.mcvideo.xdms.xcap.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each request to its route, and turns each failure into a reply. */
final class XdmsServlet extends HttpServlet {
  private static final Logger LOG = LoggerFactory.getLogger(XdmsServlet.class);

  private final Settings settings;
  private final List<Route> routes;

  XdmsServlet(Settings settings, List<Route> routes) {
    this.settings = settings;
    this.routes = routes;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    answer(new Call(request, settings)).send(response);
  }

  private Reply answer(Call call) {
    try {
      call.checkLength();
      return route(call.path()).answer(call);
    } catch (Refusal refusal) {
      return Reply.of(refusal, call);
    } catch (StoreException e) {
      LOG.error("The store failed: {}", e.getMessage());
      return (e.isFull()
              ? Reply.text(507, "The store's disk is full.")
              : Reply.text(503, "The store is not available."))
          .with("Retry-After", "5");
    } catch (RuntimeException e) {
      LOG.error("{} failed", call.method(), e);
      return Reply.text(500, "The server failed; its log has the cause.");
    }
  }

  private Route route(String path) {
    for (Route route : routes) {
      if (route.matches(path)) {
        return route;
      }
    }
    throw Refusal.notFound(
        "Nothing is served here. The XCAP root is " + settings.http().root() + "/");
  }
}
