package org.mcvideo.xdms.usage.mcx;

import java.util.List;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Placement;
import org.mcvideo.xdms.usage.Policy;

/** Group documents (TS 24.481). */
public final class Groups {
  public static final ApplicationUsage USAGE =
      ApplicationUsage.builder(
              "org.openmobilealliance.groups",
              "application/vnd.oma.poc.groups+xml",
              "urn:oma:xml:poc:list-service",
              Placement.GROUPS)
          .policy(Policy.GROUP)
          .vocabularies(List.of(GroupVocabulary.CURRENT))
          .build();

  private Groups() {}
}
