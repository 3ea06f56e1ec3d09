package org.mcvideo.xdms.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.mcvideo.xdms.http.route.Call;

/** Answers a request on a thread that may wait: for its body, the store or the client. */
final class XdmsServlet extends HttpServlet {
  private final Router router;

  XdmsServlet(Router router) {
    this.router = router;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try (Call call = router.call(ServletContextRequest.getServletContextRequest(request))) {
      call.readBodyFrom(request);
      router.answer(call).send(request, response);
    }
  }
}
