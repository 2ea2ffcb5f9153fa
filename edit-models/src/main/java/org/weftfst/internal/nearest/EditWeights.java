package org.weftfst.internal.nearest;

import static org.weftfst.semiring.Semirings.REAL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import org.weftfst.semiring.CostSemiring;

/** A memoryless model's edit weights for a lexicon's symbols, cached by the symbol written. */
public final class EditWeights {
  /** About how many probabilities the cache holds. */
  private static final int CACHE_SIZE = 1 << 22;

  /** The edits that write one symbol, or none. */
  public static final class WrittenSymbol {
    /** The weight of reading each label. Label 0 inserts the symbol, or halts. */
    public final double[] byLabel;

    /** The label with the best weight, of those that read; 0 if none does. */
    final int likeliest;

    /** That label's weight, and the best of the others'. */
    final double best;

    final double second;

    /**
     * By a {@link SignatureIndex}'s class, the best weight of its labels but the likeliest. It is
     * of use only for plain probabilities.
     */
    final double[] byClass = new double[SignatureIndex.CLASSES];

    private WrittenSymbol(double[] byLabel, int likeliest, double best, double second) {
      this.byLabel = byLabel;
      this.likeliest = likeliest;
      this.best = best;
      this.second = second;
      for (int label = 1; label < byLabel.length; label++) {
        if (label != likeliest) {
          byClass[label % byClass.length] =
              Math.max(byClass[label % byClass.length], byLabel[label]);
        }
      }
    }
  }

  private final ToDoubleBiFunction<String, String> edits;
  private final List<String> symbols;
  private final Map<String, WrittenSymbol> bySymbol = new ConcurrentHashMap<>();

  /** Takes the probability of an edit, by the symbol read and the one written; "" is none. */
  public EditWeights(ToDoubleBiFunction<String, String> edits, List<String> symbols) {
    this.edits = edits;
    this.symbols = symbols;
  }

  private WrittenSymbol ranked(String output) {
    double[] byLabel = new double[symbols.size()];
    for (int label = 0; label < byLabel.length; label++) {
      byLabel[label] = edits.applyAsDouble(symbols.get(label), output);
    }
    int likeliest = 0;
    double best = 0;
    double second = 0;
    for (int label = 1; label < byLabel.length; label++) {
      second = Math.max(second, Math.min(best, byLabel[label]));
      if (byLabel[label] >= best) {
        best = byLabel[label];
        likeliest = label;
      }
    }
    return new WrittenSymbol(byLabel, likeliest, best, second);
  }

  /** Returns the edits that write a symbol, or with {@code ""} those that delete and halt. */
  public WrittenSymbol of(String symbol, CostSemiring ring) {
    WrittenSymbol real = bySymbol.get(symbol);
    if (real == null) {
      if (bySymbol.size() > CACHE_SIZE / (symbols.size() + SignatureIndex.CLASSES)) {
        bySymbol.clear();
      }
      real = ranked(symbol);
      bySymbol.put(symbol, real);
    }
    return ring == REAL
        ? real
        : new WrittenSymbol(
            Arrays.stream(real.byLabel).map(REAL::toCost).toArray(),
            real.likeliest,
            REAL.toCost(real.best),
            REAL.toCost(real.second));
  }

  WrittenSymbol[] of(List<String> y, CostSemiring ring) {
    WrittenSymbol[] written = new WrittenSymbol[y.size()];
    for (int j = 0; j < written.length; j++) {
      written[j] = of(y.get(j), ring);
    }
    return written;
  }
}
