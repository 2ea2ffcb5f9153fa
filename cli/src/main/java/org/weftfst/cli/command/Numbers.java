package org.weftfst.cli.command;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Numeric arguments with a range, so that a value outside it is bad usage. */
public final class Numbers {
  private Numbers() {}

  /** A whole number from 1 up. */
  public static final class Positive implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return atLeast(1, text);
    }
  }

  /** A whole number from 0 up. */
  public static final class Natural implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return atLeast(0, text);
    }
  }

  /** A finite number from 0 up. */
  public static final class NonNegative implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      Double value = Doubles.tryParse(text);
      if (value == null || !(value >= 0 && value < 1e100)) {
        throw new TypeConversionException("'" + text + "' is not a number from 0 up");
      }
      return value;
    }
  }

  private static int atLeast(int least, String text) {
    Integer value = Ints.tryParse(text);
    if (value == null || value < least) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number from " + least + " up");
    }
    return value;
  }
}
