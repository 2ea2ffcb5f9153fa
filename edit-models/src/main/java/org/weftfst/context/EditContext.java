package org.weftfst.context;

import java.util.List;

/**
 * The surroundings of an edit, each part in reading order. Beyond the ends of a string stand {@code
 * <s>} and {@code </s>}, and a symbol that training never saw is {@code <unk>}.
 *
 * @param left C1, the input symbols last read
 * @param right C2, the input symbols to come; a substitution or deletion reads the first
 * @param written C3, the output symbols last written
 * @param atEnd whether the input has ended, so that only inserting and halting are left
 */
public record EditContext(
    List<String> left, List<String> right, List<String> written, boolean atEnd) {
  /** Copies the lists. */
  public EditContext {
    left = List.copyOf(left);
    right = List.copyOf(right);
    written = List.copyOf(written);
  }
}
