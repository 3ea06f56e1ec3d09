package org.mcvideo.xdms.usage.registry;

import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Placement;
import org.mcvideo.xdms.usage.Usages;
import org.mcvideo.xdms.usage.mcx.AccessPermissions;
import org.mcvideo.xdms.usage.mcx.McVideoUeConfig;
import org.mcvideo.xdms.usage.mcx.UeConfigs;
import org.mcvideo.xdms.usage.mcx.UeInitConfig;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.XmlText;

/** Finds the place of a document that comes with no URL, such as a file. */
public final class DocumentLocator {
  private DocumentLocator() {}

  /** Judges by its namespace, and by whom it names. */
  public static DocumentSelector placeOf(Usages usages, Node root, String name) {
    ApplicationUsage usage =
        usages.all().stream()
            .filter(known -> known.isWritable() && known.namespace().equals(root.namespace()))
            .findFirst()
            .orElseThrow(
                () ->
                    Conflict.Kind.SCHEMA_VALIDATION_ERROR
                        .onLine(
                            root.line(),
                            "<"
                                + root.name()
                                + "> is in the namespace "
                                + XmlText.quote(root.namespace())
                                + ", which no application usage has")
                        .refusal());
    if (usage.auid().equals(AccessPermissions.USAGE.auid())) {
      // They do not say whose they are.
      return AccessPermissions.of(new Xui(""));
    }
    if (usage.auid().equals(UeInitConfig.USAGE.auid())) {
      return UeInitConfig.placeOf(root, name);
    }
    if (usage.auid().equals(McVideoUeConfig.USAGE.auid())) {
      return UeConfigs.placeOf(usage, root, name);
    }
    Xui owner =
        usage.placement() == Placement.USERS ? new Xui(root.attribute("XUI-URI").orElse("")) : null;
    return new Home(usage.auid(), owner).document(name);
  }
}
