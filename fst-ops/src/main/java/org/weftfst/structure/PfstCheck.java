package org.weftfst.structure;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;

/**
 * Checks the three conditions under which a machine is a probabilistic FST, so that the paths that
 * read any x have a total probability of 1 (Cotterell, Peng and Eisner (2014), "Stochastic
 * contextual edit distance and probabilistic FSTs", section 3).
 *
 * <pre>{@code
 * PfstCheck.of(fst).endMarker("</s>").firstViolation().ifPresent(System.out::println);
 * }</pre>
 *
 * <p>Only states that some input leads to are checked. Where labels have no symbols, a symbol is a
 * label's number in decimal. A check is immutable: each setting returns a new one.
 */
public final class PfstCheck {
  /** Wide enough for weights that have been stored as floats. */
  private static final double DEFAULT_TOLERANCE = 1e-6;

  /** What must hold at each state. */
  public enum Condition {
    /** For each input symbol, the arcs that read it or epsilon have a total probability of 1. */
    NEXT_SYMBOL,
    /** Halting and the arcs that read epsilon have a total probability of 1. */
    END_OF_INPUT,
    /** Some path of a probability above 0 leads on to halting. */
    COACCESSIBLE
  }

  /**
   * A state that breaks a condition. Its {@link #toString} is a sentence for people.
   *
   * @param condition the one that is broken
   * @param state its number, or {@link Fst#NO_STATE} if the machine has no start
   * @param stateName its name, if it has one
   * @param symbol the next input symbol, for {@link Condition#NEXT_SYMBOL}
   * @param sum the probability found in place of 1, which is 0 for {@link Condition#COACCESSIBLE}
   */
  public record Violation(
      Condition condition,
      int state,
      Optional<String> stateName,
      Optional<String> symbol,
      double sum) {
    @Override
    public String toString() {
      if (state == Fst.NO_STATE) {
        return "the machine has no start state";
      }
      String where =
          "state " + state + stateName.map(name -> " (" + name.replace('\n', ' ') + ")").orElse("");
      return switch (condition) {
        case NEXT_SYMBOL ->
            "at "
                + where
                + ", the arcs that read \""
                + symbol.orElse("")
                + "\" or epsilon sum to "
                + sum
                + ", not 1";
        case END_OF_INPUT ->
            "at " + where + ", halting and the arcs that read epsilon sum to " + sum + ", not 1";
        case COACCESSIBLE -> "no path from " + where + " halts";
      };
    }
  }

  private final Fst<Double> fst;
  private final @Nullable String endMarker;
  private final @Nullable List<String> alphabet;
  private final double tolerance;

  private PfstCheck(
      Fst<Double> fst,
      @Nullable String endMarker,
      @Nullable List<String> alphabet,
      double tolerance) {
    this.fst = fst;
    this.endMarker = endMarker;
    this.alphabet = alphabet;
    this.tolerance = tolerance;
  }

  /**
   * Returns a check of a machine.
   *
   * @throws IllegalArgumentException unless its semiring is the log or the real one
   */
  public static PfstCheck of(Fst<Double> fst) {
    checkArgument(
        fst.semiring().equals(LOG) || fst.semiring().equals(REAL),
        "a probabilistic FST needs the log or the real semiring, not the %s semiring; convert the"
            + " machine first",
        fst.semiring().name());
    return new PfstCheck(fst, null, null, DEFAULT_TOLERANCE);
  }

  /**
   * Says that every input ends in this symbol, and has it nowhere else. States before it must then
   * read it like any other but need not halt, and states after it need read nothing.
   */
  public PfstCheck endMarker(String symbol) {
    checkArgument(!symbol.isEmpty(), "the end marker cannot be epsilon");
    return new PfstCheck(fst, symbol, alphabet, tolerance);
  }

  /**
   * Sets the symbols of which inputs are made; arcs that read others are ignored. The default is
   * those that the machine's arcs read.
   */
  public PfstCheck alphabet(Collection<String> symbols) {
    return new PfstCheck(fst, endMarker, List.copyOf(symbols), tolerance);
  }

  /** Sets how far from 1 a sum may be. The default is 1e-6. */
  public PfstCheck tolerance(double tolerance) {
    checkArgument(tolerance >= 0 && tolerance < 1, "the tolerance cannot be %s", tolerance);
    return new PfstCheck(fst, endMarker, alphabet, tolerance);
  }

  /**
   * Returns a violation, or nothing if the machine is a probabilistic FST. A wrong sum comes before
   * a state that cannot halt. A lazy machine is expanded, as by {@link Fst#stored()}.
   *
   * <p>Cost: linear in the arcs, plus the states times the alphabet.
   *
   * @throws IllegalArgumentException if the machine has special arcs, or the alphabet has epsilon
   */
  public Optional<Violation> firstViolation() {
    return new PfstConditions(FlatFst.of(fst), endMarker, alphabet, tolerance).firstViolation();
  }
}
