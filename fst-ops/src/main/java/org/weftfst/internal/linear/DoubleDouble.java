package org.weftfst.internal.linear;

/** An accumulator of about 31 digits: the unevaluated sum of two doubles (Dekker 1971). */
final class DoubleDouble {
  private static final double LN2_HIGH = 0.6931471805599453;
  private static final double LN2_LOW = 2.3190468138462996e-17;

  /** The exponential's series is summed at this fraction, a power of 2, of its argument. */
  private static final int HALVINGS = 5;

  private static final int TERMS = 12;

  double high;
  double low;

  void set(double high, double low) {
    this.high = high;
    this.low = low;
  }

  void add(double otherHigh, double otherLow) {
    double sum = high + otherHigh;
    double part = sum - high;
    normalize(sum, (high - (sum - part)) + (otherHigh - part) + (low + otherLow));
  }

  /** Adds a × b. */
  void addProduct(double aHigh, double aLow, double bHigh, double bLow) {
    double product = aHigh * bHigh;
    add(product, Math.fma(aHigh, bHigh, -product) + (aHigh * bLow + aLow * bHigh));
  }

  private void multiply(double otherHigh, double otherLow) {
    double product = high * otherHigh;
    normalize(product, Math.fma(high, otherHigh, -product) + (high * otherLow + low * otherHigh));
  }

  private void normalize(double large, double small) {
    high = large + small;
    low = small - (high - large);
  }

  /** Replaces this x by factor × exp(x), which may be in range though exp(x) is not. */
  void exponentiate(double factor) {
    if (Math.abs(high) > 2000) {
      set(Math.exp(high), 0);
      return;
    }
    double twos = Math.rint(high / LN2_HIGH);
    addProduct(-twos, 0, LN2_HIGH, LN2_LOW);
    double argumentHigh = high / (1 << HALVINGS);
    double argumentLow = low / (1 << HALVINGS);
    // Horner's rule on TERMS! × exp, whose coefficients are whole numbers and so exact.
    double coefficient = 1;
    set(1, 0);
    for (int term = TERMS; term > 0; term--) {
      coefficient *= term;
      multiply(argumentHigh, argumentLow);
      add(coefficient, 0);
    }
    double inverse = 1 / coefficient;
    multiply(inverse, Math.fma(-inverse, coefficient, 1) / coefficient);
    for (int i = 0; i < HALVINGS; i++) {
      multiply(high, low);
    }
    int exponent = Math.getExponent(factor);
    multiply(Math.scalb(factor, -exponent), 0);
    exponent += (int) twos;
    set(Math.scalb(high, exponent), Math.scalb(low, exponent));
  }
}
