package org.weftfst.decode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How well a model's answers match held-out pairs. An accuracy is from 0 to 1. An error rate can
 * exceed 1, if answers are longer than the right ones. Later releases may add measures.
 */
public final class ErrorRates {
  private final double accuracy;
  private final double top5Accuracy;
  private final double symbolErrorRate;
  private final double wordErrorRate;

  ErrorRates(double accuracy, double top5Accuracy, double symbolErrorRate, double wordErrorRate) {
    this.accuracy = accuracy;
    this.top5Accuracy = top5Accuracy;
    this.symbolErrorRate = symbolErrorRate;
    this.wordErrorRate = wordErrorRate;
  }

  /** Returns the share of first answers that are right. */
  public double accuracy() {
    return accuracy;
  }

  /** Returns the share that are right within five answers. */
  public double top5Accuracy() {
    return top5Accuracy;
  }

  /**
   * Returns the first answers' Levenshtein distance from the right ones, over the length of those.
   */
  public double symbolErrorRate() {
    return symbolErrorRate;
  }

  /**
   * As {@link #symbolErrorRate}, in words between spaces. A string of tokens such as phones is one
   * word, so that this is the share of words that are wrong.
   */
  public double wordErrorRate() {
    return wordErrorRate;
  }

  private double[] measures() {
    return new double[] {accuracy, top5Accuracy, symbolErrorRate, wordErrorRate};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ErrorRates rates && Arrays.equals(measures(), rates.measures());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(measures());
  }

  @Override
  public String toString() {
    return "ErrorRates[accuracy=%s, top5Accuracy=%s, symbolErrorRate=%s, wordErrorRate=%s]"
        .formatted(accuracy, top5Accuracy, symbolErrorRate, wordErrorRate);
  }
}
