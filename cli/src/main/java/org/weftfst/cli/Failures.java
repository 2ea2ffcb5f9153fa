package org.weftfst.cli;

import com.google.common.util.concurrent.ExecutionError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.weftfst.cli.command.Console;
import org.weftfst.fst.LimitExceededException;

/** Turns exceptions into error messages. */
final class Failures {
  private Failures() {}

  /**
   * Returns whether the reader of standard output has gone, as {@code head} does when it has
   * enough.
   */
  static boolean isClosedPipe(Throwable failure) {
    return failure instanceof Console.OutputClosed
        || failure.getCause() instanceof Console.OutputClosed;
  }

  static String describe(Throwable failure) {
    if ((failure instanceof UncheckedIOException || failure instanceof ExecutionError)
        && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more, as with WEFT_JAVA_OPTS=-Xmx8g or java -Xmx8g";
    }
    if (failure instanceof IOException
        || failure instanceof IllegalArgumentException
        || failure instanceof LimitExceededException
        || failure instanceof ArithmeticException) {
      return Objects.toString(failure.getMessage(), failure.toString());
    }
    // One with no message is from an immutable collection, and so a bug.
    if (failure instanceof UnsupportedOperationException && failure.getMessage() != null) {
      return failure.getMessage();
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "internal error: " + failure + (trace.length == 0 ? "" : " at " + trace[0]);
  }
}
