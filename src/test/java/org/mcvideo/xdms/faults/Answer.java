package org.mcvideo.xdms.faults;

/**
 * What a client saw, and when, by {@link System#nanoTime}.
 *
 * @param etag empty where there is none
 */
record Answer(int status, String etag, String body, long sent, long received) {
  /** The status where the connection failed. */
  static final int NONE = 0;

  boolean isSuccess() {
    return status / 100 == 2;
  }

  long millis() {
    return (received - sent) / 1_000_000;
  }
}
