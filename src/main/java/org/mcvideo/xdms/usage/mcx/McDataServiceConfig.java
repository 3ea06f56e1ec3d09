package org.mcvideo.xdms.usage.mcx;

import java.util.List;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Service;

/** The MCData service configuration of TS 24.484, which has only the rules of every service. */
public final class McDataServiceConfig {
  public static final ApplicationUsage USAGE = ServiceConfigs.usage(Service.MCDATA, List.of());

  private McDataServiceConfig() {}
}
