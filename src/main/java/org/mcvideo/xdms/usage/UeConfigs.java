package org.mcvideo.xdms.usage;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.Query;
import org.mcvideo.xdms.xml.XmlSchema;

/** The MCVideo UE configuration, and how any UE configuration says whose it is. */
final class UeConfigs {
  static final ApplicationUsage MCVIDEO =
      ApplicationUsage.of(
              "org.3gpp.mcvideo.ue-config",
              "application/vnd.3gpp.mcvideo-ue-config+xml",
              "urn:3gpp:mcvideo:mcvideoUEConfig:1.0",
              Placement.ANYWHERE)
          .scopedTo(Service.MCVIDEO)
          .accepting(
              List.of(
                  new Vocabulary(
                      "current",
                      "mcvideo-UE-configuration",
                      XmlSchema.bundled("mcvideo-ue-config.xsd"),
                      Marks.NONE,
                      List.of(),
                      List.of())));

  private static final Query DEVICES =
      new Query("(mcptt-UE-id | mcvideo-UE-id)/(Instance-ID-URN | IMEI-range)");

  private UeConfigs() {}

  /** In its user's home or else its device's, under the UE id. One that names neither is global. */
  static DocumentSelector placeOf(ApplicationUsage usage, Node root, String fallbackName) {
    Optional<String> id = ueId(root);
    Optional<Xui> owner =
        root.attribute("XUI-URI")
            .filter(xui -> !xui.isEmpty())
            .or(() -> id.map(UeConfigs::xuiOf))
            .map(Xui::new);
    return new Home(usage.auid(), owner.orElse(null)).document(id.orElse(fallbackName));
  }

  /** The XUI under which a device keeps its own documents. */
  static String xuiOf(String ueId) {
    return "sip:" + ueId;
  }

  private static Optional<String> ueId(Node root) {
    List<Node> devices = DEVICES.select(root);
    Stream<String> only =
        devices.stream()
            .filter(device -> devices.size() == 1 && device.name().equals("Instance-ID-URN"))
            .map(Node::value);
    return Stream.concat(root.attribute("Instance-ID-URN").stream(), only)
        .filter(id -> !id.isEmpty())
        .findFirst();
  }
}
