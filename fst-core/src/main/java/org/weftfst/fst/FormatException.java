package org.weftfst.fst;

import java.io.IOException;

/** Thrown when a file's content is not what it should be. The message names the file and cause. */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates an exception about a file as a whole. */
  public FormatException(String file, String cause) {
    super(file + ": " + cause);
  }

  /** Creates an exception about one line of a file, counted from 1. */
  public FormatException(String file, long line, String cause) {
    this(file + ":" + line, cause);
  }
}
