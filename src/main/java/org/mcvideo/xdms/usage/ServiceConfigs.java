package org.mcvideo.xdms.usage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.DomainName;
import org.mcvideo.xdms.xml.Query;
import org.mcvideo.xdms.xml.XmlSchema;

/**
 * What the service configurations have in common, which is all there is to MCPTT's and MCData's.
 */
final class ServiceConfigs {
  private static final String DOMAIN = "service-configuration-params/@domain";

  private static final Constraint DOMAIN_SYNTAX =
      new ValueRule(
          DOMAIN,
          node -> DomainName.of(node.value()).isPresent(),
          "a name such as example.com",
          "syntactically incorrect domain name");

  private static final List<Constraint> SECTIONS =
      List.of(
          new Forbidden(
              new Query(".[not(service-configuration-params/(common | on-network | off-network))]"),
              "mandatory element is missing",
              "needs <service-configuration-params> with <common>, <on-network> or <off-network>"),
          new Forbidden(
              new Query(
                  "service-configuration-params/(common[2] | on-network[2] | off-network[2])"),
              "semantic error",
              "may appear only once"));

  static final ApplicationUsage MCPTT = usage(Service.MCPTT, List.of());
  static final ApplicationUsage MCDATA = usage(Service.MCDATA, List.of());

  private ServiceConfigs() {}

  /** A service's usage, with its own constraints after the common ones. */
  static ApplicationUsage usage(Service service, List<Constraint> own) {
    String name = service.name().toLowerCase(Locale.ROOT);
    return ApplicationUsage.of(
            "org.3gpp." + name + ".service-config",
            "application/vnd.3gpp." + name + "-service-config+xml",
            "urn:3gpp:ns:" + name + "ServiceConfig:1.0",
            Placement.GLOBAL)
        .scopedTo(service)
        .accepting(
            List.of(
                vocabulary(
                    XmlSchema.bundled(name + "-service-config.xsd"),
                    Stream.of(List.of(DOMAIN_SYNTAX), SECTIONS, own)
                        .flatMap(List::stream)
                        .toList())));
  }

  /** The usage on a server that knows only these domains. */
  static ApplicationUsage within(List<DomainName> domains, ApplicationUsage usage) {
    Vocabulary open = usage.vocabularies().get(0);
    List<Constraint> chain = new ArrayList<>(open.constraints());
    chain.add(
        chain.indexOf(DOMAIN_SYNTAX) + 1,
        new ValueRule(
            DOMAIN,
            node -> DomainName.of(node.value()).filter(domains::contains).isPresent(),
            "one of validation.domains",
            "unknown domain name"));
    return usage.accepting(List.of(vocabulary(open.schema(), List.copyOf(chain))));
  }

  private static Vocabulary vocabulary(XmlSchema schema, List<Constraint> chain) {
    return new Vocabulary(
        "current", "service-configuration-info", schema, Marks.NONE, chain, List.of());
  }
}
