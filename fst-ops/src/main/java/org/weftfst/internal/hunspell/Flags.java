package org.weftfst.internal.hunspell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.weftfst.fst.FormatException;

/** A set of flags, each as a number. */
final class Flags {
  /** The ways to write flags, which the FLAG line chooses among. */
  enum Syntax {
    BYTE,
    LONG,
    NUM,
    UNICODE;

    /** Returns the flags of a field in the order written. */
    int[] parse(String field, RawText.Line line) throws FormatException {
      return switch (this) {
        case BYTE -> field.chars().toArray();
        case UNICODE -> line.decode(field, UTF_8).codePoints().toArray();
        case LONG -> {
          if (field.length() % 2 != 0) {
            throw line.error("FLAG long needs two characters a flag, unlike " + line.quote(field));
          }
          yield IntStream.range(0, field.length() / 2)
              .map(i -> (field.charAt(2 * i) << 8) | field.charAt(2 * i + 1))
              .toArray();
        }
        case NUM -> {
          int[] flags =
              Splitter.on(',')
                  .omitEmptyStrings()
                  .splitToStream(field)
                  .mapToInt(Flags::number)
                  .toArray();
          if (Ints.contains(flags, NO_FLAG)) {
            throw line.error("FLAG num needs numbers between commas, unlike " + line.quote(field));
          }
          yield flags;
        }
      };
    }
  }

  /** A value that no set holds. */
  static final int NO_FLAG = -1;

  static final Flags NONE = new Flags();

  final int[] sorted;

  Flags(int... flags) {
    sorted = IntStream.of(flags).sorted().distinct().toArray();
  }

  boolean has(int flag) {
    return Arrays.binarySearch(sorted, flag) >= 0;
  }

  /** Returns a field's value, or -1 if it is not a natural number. */
  static int number(String field) {
    Integer value = Ints.tryParse(field);
    return value == null || value < 0 ? NO_FLAG : value;
  }
}
