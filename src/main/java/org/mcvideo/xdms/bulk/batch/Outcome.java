package org.mcvideo.xdms.bulk.batch;

import java.util.Locale;

/** What became of one item of a bulk run. */
public enum Outcome {
  EXPORTED,
  CREATED,
  UPDATED,
  UNCHANGED,
  SKIPPED,
  REFUSED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
