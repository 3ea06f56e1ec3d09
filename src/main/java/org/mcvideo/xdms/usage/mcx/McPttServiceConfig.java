package org.mcvideo.xdms.usage.mcx;

import java.util.List;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Service;

/** The MCPTT service configuration of TS 24.484, which has only the rules of every service. */
public final class McPttServiceConfig {
  public static final ApplicationUsage USAGE = ServiceConfigs.usage(Service.MCPTT, List.of());

  private McPttServiceConfig() {}
}
