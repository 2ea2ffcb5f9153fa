package org.weftfst.cli;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Numeric arguments with a range, so that a value outside it is bad usage. */
final class Numbers {
  private Numbers() {}

  static final class Positive implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return atLeast(1, text);
    }
  }

  static final class Natural implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return atLeast(0, text);
    }
  }

  static final class NonNegative implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      Double value = Doubles.tryParse(text);
      if (value == null || !Double.isFinite(value) || value < 0) {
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
