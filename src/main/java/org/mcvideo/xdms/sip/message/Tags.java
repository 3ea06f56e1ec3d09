package org.mcvideo.xdms.sip.message;

import org.mcvideo.xdms.config.Secret;

/** Makes the tags that name dialogs, transactions and publications. */
public final class Tags {
  private static final int BYTES = 12;

  private Tags() {}

  /** One that nobody can guess. */
  public static String fresh() {
    return Secret.random(BYTES).reveal();
  }
}
