package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.graph.BestPaths;
import org.weftfst.internal.graph.Components;
import org.weftfst.internal.graph.Costs;
import org.weftfst.paths.DivergenceException;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;

/**
 * Applies a machine to strings. It is immutable, and safe to share among threads.
 *
 * <pre>{@code
 * String fixed = Applier.of(rule).best("inpossible").orElseThrow().text();
 *
 * Applier tagger = Applier.of(OpenFstBinary.read(file)); // Prepared once, for many strings.
 * for (Applier.Output output : tagger.best(line, 5)) System.out.println(output.text());
 * }</pre>
 *
 * <p>An output's cost is that of its best path, in the log and real semirings too. Phi, rho and
 * sigma arcs are followed as in composition. A symbol that the machine does not name matches {@link
 * SymbolTable#IDENTITY_WILDCARD} and {@link SymbolTable#UNKNOWN_WILDCARD}, and is copied as it was
 * typed. Where the machine may write any such symbol, the output has a question mark, as in foma.
 *
 * <p>Cost: preparing is linear in the machine, which is expanded if it is lazy. Each string then
 * takes time and memory linear in its length, times the arcs that can be in use at one position.
 *
 * <p>Every method that takes a string throws {@link DivergenceException} if one of its paths meets
 * a negative cycle, and {@link LimitExceededException} past the {@linkplain #sizeLimit size limit}.
 */
public final class Applier {
  /** How text stands for the labels of a tape. */
  public enum Tokens {
    /**
     * Labels are the bytes of UTF-8, as by default in Pynini and Thrax. A label above 255, which
     * those generate for a symbol in brackets, is spelled as its number: {@code [983040]}.
     */
    BYTES,

    /**
     * Symbols run together, and at each point the longest that the table has is read. With no
     * table, labels are Unicode code points.
     */
    CHARS,

    /** Symbols stand between spaces. With no table, labels are written as numbers. */
    SPACES
  }

  /**
   * A string that the machine writes.
   *
   * @param text the string
   * @param cost the cost of the best path that writes it
   */
  public record Output(String text, double cost) {}

  private static final long DEFAULT_LIMIT = 20_000_000;

  private final FlatFst<Double> fst;
  private final OutputLattices lattices;
  private final InputText input;
  private final OutputText output;
  private final long limit;

  private Applier(
      FlatFst<Double> fst,
      OutputLattices lattices,
      InputText input,
      OutputText output,
      long limit) {
    this.fst = fst;
    this.lattices = lattices;
    this.input = input;
    this.output = output;
    this.limit = limit;
  }

  /**
   * Prepares a machine. A tape with a symbol table has {@link Tokens#CHARS}. One without has {@link
   * Tokens#BYTES}, unless the labels cannot be UTF-8: one is above 255 and not a generated label,
   * or there are bytes that begin a character and none that continue one, or the reverse.
   *
   * @throws IllegalArgumentException if the weights are not costs or probabilities, or there are
   *     special arcs that the input does not resolve
   */
  public static Applier of(Fst<Double> fst) {
    FlatFst<Double> costs = costs(fst);
    return new Applier(
        costs,
        new OutputLattices(costs),
        new InputText(costs, TapeTokens.usual(costs, Side.INPUT)),
        new OutputText(costs, TapeTokens.usual(costs, Side.OUTPUT)),
        DEFAULT_LIMIT);
  }

  private static FlatFst<Double> costs(Fst<Double> fst) {
    checkArgument(
        fst.semiring() instanceof CostSemiring,
        "applying a machine needs the tropical, log or real semiring, not %s; convert it first",
        fst.semiring().name());
    FlatFst<Double> costs = Costs.of(FlatFst.withSpecialArcs(fst), Semirings.TROPICAL);
    SymbolTable table = fst.inputSymbols().or(fst::outputSymbols).orElse(null);
    // OpenFst keeps only one table with an acceptor.
    return fst.inputSymbols().isPresent() != fst.outputSymbols().isPresent()
            && Arrays.equals(costs.arcs.input, costs.arcs.output)
        ? new FlatFst<>(
            costs.signature.withSymbols(table, table),
            costs.start(),
            costs.first,
            costs.arcs,
            costs.finals)
        : costs;
  }

  /** Returns a copy whose tapes both have these tokens. */
  public Applier tokens(Tokens both) {
    return tokens(both, both);
  }

  /**
   * Returns a copy with each tape's tokens given, as for letters in and phones out.
   *
   * @throws IllegalArgumentException if bytes are asked of a table that numbers symbols otherwise
   */
  public Applier tokens(Tokens read, Tokens written) {
    return new Applier(
        fst,
        lattices,
        new InputText(fst, TapeTokens.checked(fst, Side.INPUT, read)),
        new OutputText(fst, TapeTokens.checked(fst, Side.OUTPUT, written)),
        limit);
  }

  /**
   * Returns a copy with another size limit, by default 20,000,000. It bounds the states and arcs
   * that one string keeps in memory, and the length of its outputs together.
   */
  public Applier sizeLimit(long limit) {
    checkArgument(limit > 0, "the size limit must be positive, not %s", limit);
    return new Applier(fst, lattices, input, output, limit);
  }

  /** Returns the best output, or nothing if the machine does not accept the string. */
  public Optional<Output> best(String text) {
    return best(text, 1).stream().findFirst();
  }

  /**
   * Returns the n best outputs that differ as text, best first, or all if there are fewer. Ties are
   * broken in the same way on every run.
   */
  public List<Output> best(String text, int n) {
    checkArgument(n >= 0, "cannot find %s outputs", n);
    InputText.Tokenized tokens = input.split(text);
    return best(lattices.of(tokens.labels.toIntArray(), limit), tokens, n);
  }

  /**
   * Returns every output, best first.
   *
   * @throws LimitExceededException also if there are infinitely many
   */
  public List<Output> all(String text) {
    InputText.Tokenized tokens = input.split(text);
    FlatFst<Double> lattice = lattices.of(tokens.labels.toIntArray(), limit);
    if (writesInCycle(lattice)) {
      throw new LimitExceededException(
          "the string has infinitely many outputs; ask for the best few instead");
    }
    return best(lattice, tokens, Integer.MAX_VALUE);
  }

  private List<Output> best(FlatFst<Double> lattice, InputText.Tokenized tokens, int n) {
    // Different labels can spell one text, so outputs are told apart by their bytes.
    FlatFst<Double> searched = n > 1 ? output.inBytes(lattice, tokens) : lattice;
    BestPaths<Double> paths = new BestPaths<>(searched, n > 1, Applier::diverges);
    List<Output> found = new ArrayList<>();
    long length = 0;
    while (found.size() < n && paths.hasNext()) {
      int[] path = requireNonNull(paths.next());
      length += path.length;
      if (length > limit) {
        throw new LimitExceededException(
            "the outputs are longer than "
                + limit
                + " symbols together; ask for fewer, or raise the limit");
      }

      int[] labels = new int[path.length];
      int state = searched.start();
      double cost = 0;
      for (int i = 0; i < path.length; i++) {
        labels[i] = searched.arcs.output[path[i]];
        cost += searched.arcs.weights.doubles()[path[i]];
        state = searched.arcs.target[path[i]];
      }
      found.add(
          new Output(
              n > 1 ? output.joinBytes(labels) : output.join(labels, tokens),
              cost + searched.finals.doubles()[state]));
    }
    // The search adds in another order, so near ties may have rounded the other way.
    found.sort(Comparator.comparingDouble(Output::cost));
    return List.copyOf(found);
  }

  /** The search would name a state of the lattice, which means nothing to the caller. */
  private static DivergenceException diverges(int state, String message) {
    return new DivergenceException(
        Fst.NO_STATE,
        "the string has no best output: a cycle that reads nothing has a negative cost, or a cost"
            + " overflows");
  }

  private static boolean writesInCycle(FlatFst<Double> lattice) {
    Components components = Components.all(lattice);
    for (int begin = 0, end; begin < lattice.stateCount(); begin = end) {
      end = components.end(begin);
      for (int place = begin; place < end; place++) {
        int state = components.order[place];
        for (int arc = lattice.first[state]; arc < lattice.first[state + 1]; arc++) {
          if (lattice.arcs.output[arc] != Fst.EPSILON
              && components.position[lattice.arcs.target[arc]] < end) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
