package org.weftfst.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

/** The name by which an argument asks for a part of the English speller instead of a file. */
public final class Builtin {
  public static final String ENGLISH = "builtin:english";

  private Builtin() {}

  /** Returns whether an argument is that name, and throws if it looks like another such. */
  public static boolean isEnglish(String argument) {
    checkArgument(
        !argument.startsWith("builtin:") || argument.equals(ENGLISH),
        "%s: the only one built in is %s",
        argument,
        ENGLISH);
    return argument.equals(ENGLISH);
  }
}
