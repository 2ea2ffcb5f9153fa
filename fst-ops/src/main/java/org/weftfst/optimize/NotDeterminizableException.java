package org.weftfst.optimize;

/**
 * Thrown when a machine has no deterministic equivalent. The message shows why, and says what to
 * do.
 */
public final class NotDeterminizableException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final boolean severalOutputs;

  NotDeterminizableException(String message, boolean severalOutputs) {
    super(message);
    this.severalOutputs = severalOutputs;
  }

  /**
   * Returns whether the cause is an input with two outputs, rather than a construction that does
   * not end.
   */
  public boolean hasSeveralOutputs() {
    return severalOutputs;
  }
}
