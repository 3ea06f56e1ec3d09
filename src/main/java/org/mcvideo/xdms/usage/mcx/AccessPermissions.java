package org.mcvideo.xdms.usage.mcx;

import java.util.List;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Placement;
import org.mcvideo.xdms.validation.Vocabulary;
import org.mcvideo.xdms.validation.VocabularyMarkers;
import org.mcvideo.xdms.validation.constraint.NamedIndex;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Namespaces;
import org.mcvideo.xdms.xml.XmlSchema;

/** The RFC 4745 ruleset by which an administrator widens who may do what with a user's profiles. */
public final class AccessPermissions {

  public static final ApplicationUsage USAGE =
      ApplicationUsage.builder(
              "xdms.access-permissions",
              "application/auth-policy+xml",
              Namespaces.COMMON_POLICY,
              Placement.USERS)
          .vocabularies(
              List.of(
                  new Vocabulary(
                      "RFC 4745",
                      "ruleset",
                      XmlSchema.bundled("common-policy.xsd"),
                      VocabularyMarkers.NONE,
                      List.of(new NamedIndex("The access permissions")),
                      List.of(Identities.IN_RULESET))))
          .build();

  private AccessPermissions() {}

  public static DocumentSelector of(Xui owner) {
    return new Home(USAGE.auid(), owner).document(NamedIndex.NAME);
  }
}
