package org.mcvideo.xdms.usage;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcvideo.xdms.config.DomainName;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.config.UsageSettings;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.XmlText;

/** The application usages that this server serves. */
public final class Usages {
  private final Map<String, ApplicationUsage> byAuid = new LinkedHashMap<>();

  private Usages(List<ApplicationUsage> usages) {
    usages.forEach(usage -> byAuid.put(usage.auid(), usage));
  }

  public static Usages builtIn() {
    return new Usages(
        List.of(
            Capabilities.USAGE,
            McVideoUserProfile.USAGE,
            McPttUserProfile.USAGE,
            McDataUserProfile.USAGE,
            McVideoServiceConfig.USAGE,
            ServiceConfigs.MCPTT,
            ServiceConfigs.MCDATA,
            UeInitConfig.USAGE,
            UeConfigs.MCVIDEO,
            AccessPermissions.USAGE,
            XcapDirectory.USAGE));
  }

  /**
   * The built-in usages, and what the operator has declared. A fault in that is a SetupException.
   */
  public static Usages configured(Settings settings) {
    Usages usages = builtIn();
    List<DomainName> domains = settings.validation().domains();
    if (!domains.isEmpty()) {
      for (ApplicationUsage usage :
          List.of(McVideoServiceConfig.USAGE, ServiceConfigs.MCPTT, ServiceConfigs.MCDATA)) {
        usages.byAuid.put(usage.auid(), ServiceConfigs.within(domains, usage));
      }
    }
    if (settings.auth().anonymousUeInit()) {
      usages.byAuid.put(UeInitConfig.USAGE.auid(), UeInitConfig.USAGE.under(Policy.PUBLIC));
    }
    Set<String> seen = new HashSet<>();
    for (UsageSettings declared : settings.usages()) {
      if (!seen.add(declared.auid())) {
        throw new SetupException(
            declared.origin() + " declares " + declared.auid() + " a second time.");
      }
      usages.byAuid.put(
          declared.auid(),
          usages
              .find(declared.auid())
              .map(usage -> DeclaredUsage.extend(usage, declared))
              .orElseGet(() -> DeclaredUsage.create(declared)));
    }
    return usages;
  }

  public Collection<ApplicationUsage> all() {
    return Collections.unmodifiableCollection(byAuid.values());
  }

  public Optional<ApplicationUsage> find(String auid) {
    return Optional.ofNullable(byAuid.get(auid));
  }

  /** The usage that a document belongs to, or a 404 (RFC 4825 section 8). */
  public ApplicationUsage of(DocumentSelector selector) {
    ApplicationUsage usage = byAuid.get(selector.home().auid());
    if (usage == null) {
      throw Refusal.notFound(
          "There is no application usage "
              + XmlText.quote(selector.home().auid())
              + "; xcap-caps/global/index lists those that are served.");
    }
    return usage;
  }
}
