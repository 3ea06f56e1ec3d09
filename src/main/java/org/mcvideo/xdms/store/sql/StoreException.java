package org.mcvideo.xdms.store.sql;

import org.jspecify.annotations.Nullable;

/** The database could not do what was asked. The request may succeed later. */
public final class StoreException extends RuntimeException {
  private final boolean full;

  public StoreException(String message, @Nullable Throwable cause, boolean full) {
    super(message, cause);
    this.full = full;
  }

  /** Whether the cause is a full disk. */
  public boolean isFull() {
    return full;
  }
}
