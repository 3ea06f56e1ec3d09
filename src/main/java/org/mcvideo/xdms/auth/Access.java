package org.mcvideo.xdms.auth;

import java.util.Collection;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Service;
import org.mcvideo.xdms.usage.Usages;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** The one place that decides who may do what. */
public final class Access {
  private final Usages usages;

  public Access(Usages usages) {
    this.usages = usages;
  }

  public void checkRead(Caller caller, DocumentSelector selector) {
    ApplicationUsage usage = usages.of(selector);
    if (caller.role() != Role.USER) {
      return;
    }
    Collection<Xui> identities = caller.identitiesFor(usage);
    if (identities.isEmpty()) {
      throw insufficientScope(usage.service().orElse(Service.MCVIDEO));
    }
    Xui owner = selector.home().owner();
    if (owner != null && !identities.contains(owner)) {
      throw Refusal.forbidden("This belongs to another user.");
    }
  }

  public void checkWrite(Caller caller) {
    if (caller.role() != Role.ADMIN) {
      throw Refusal.forbidden("Only an administrator may change this document.");
    }
  }

  /** RFC 6750 section 3.1. */
  private static Refusal insufficientScope(Service service) {
    return Refusal.forbidden(
            "The token needs the scope "
                + service.scope()
                + " and the claim "
                + service.claim()
                + ".")
        .with(
            "WWW-Authenticate",
            "Bearer error=\"insufficient_scope\", scope=\"" + service.scope() + "\"");
  }
}
