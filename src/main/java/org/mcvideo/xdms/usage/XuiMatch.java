package org.mcvideo.xdms.usage;

import java.util.Optional;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.XmlText;

/** The XUI-URI attribute is the XUI of the document's URL (TS 24.484 clause 9.3.2.6). */
final class XuiMatch implements Constraint {
  @Override
  public Optional<Conflict> check(Candidate candidate) {
    Xui owner = candidate.selector().home().owner();
    String claimed = candidate.root().attribute("XUI-URI").orElse("");
    if (new Xui(claimed).equals(owner)) {
      return Optional.empty();
    }
    return Optional.of(
        Constraint.failure(
            "Wrong User Profile URI",
            candidate.root(),
            "XUI-URI is " + XmlText.quote(claimed) + ", but the URL is that of " + owner));
  }
}
