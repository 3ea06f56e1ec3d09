package org.mcvideo.xdms.usage;

import java.util.Optional;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.XmlText;

/** The XUI-URI attribute is the XUI of the document's URL (TS 24.484 clause 9.3.2.6). */
final class XuiMatch implements Constraint {
  private static final String ATTRIBUTE = "XUI-URI";

  @Override
  public Optional<Conflict> check(Candidate candidate) {
    if (!refusesAttribute(ATTRIBUTE, candidate.root(), candidate.selector())) {
      return Optional.empty();
    }
    return Optional.of(
        Constraint.failure(
            "Wrong User Profile URI",
            candidate.root(),
            "XUI-URI is "
                + XmlText.quote(claimed(candidate.root()))
                + ", but the URL is that of "
                + candidate.selector().home().owner()));
  }

  @Override
  public boolean refusesAttribute(String name, Node root, DocumentSelector selector) {
    return name.equals(ATTRIBUTE) && !new Xui(claimed(root)).equals(selector.home().owner());
  }

  private static String claimed(Node root) {
    return root.attribute(ATTRIBUTE).orElse("");
  }
}
