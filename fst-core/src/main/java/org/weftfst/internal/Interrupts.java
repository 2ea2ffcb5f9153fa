package org.weftfst.internal;

import java.util.concurrent.CancellationException;

/**
 * Lets long work end when its thread is interrupted. Check only in loops whose state is discarded
 * when they throw. Never check within an {@link Expander}, which would leave a lazy machine half
 * updated.
 */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if this thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
