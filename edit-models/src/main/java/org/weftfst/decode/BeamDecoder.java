package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.build.FstBuilder;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EditModel.Property;
import org.weftfst.edit.Ranking;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.search.BeamSearch;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Optimizations;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Decodes with any edit model and any log-semiring acceptor as the prior, by a beam search of the
 * lazy composition prior ∘ T ∘ y. It expands at most {@linkplain #beam width} states for each
 * symbol of y, and may miss the best answer. With a stored prior, threads share no lock or cache.
 *
 * <p>A model with memory is searched through its {@linkplain EditModel#memoryless memoryless} form,
 * because a joint or global model's machine is not normalized for each x. The best strings found
 * are then rescored, by the model's {@linkplain EditModel#ranking ranking} if it has one, and make
 * up the lattice.
 */
public final class BeamDecoder implements Decoder {
  /** The first pass yields width / this many strings for rescoring. */
  private static final int STATES_PER_STRING = 20;

  private final EditModel channel;
  private final EditModel firstPass;
  private final Fst<Double> prior;

  /** The prior's symbols, which the edit machine must have arcs for even if they are unseen. */
  private final List<String> priorSymbols;

  private final double beam;
  private final int width;

  private BeamDecoder(EditModel channel, Fst<Double> prior, double beam, int width) {
    this.channel = channel;
    this.prior = prior;
    this.beam = beam;
    this.width = width;
    firstPass = channel.has(Property.SEARCHED_BY_MACHINE) ? channel : channel.memoryless();
    SymbolTable symbols =
        prior
            .inputSymbols()
            .orElseThrow(() -> new IllegalArgumentException("the prior has no symbol table"));
    priorSymbols =
        Arrays.stream(symbols.labels())
            .filter(label -> label != Fst.EPSILON)
            .mapToObj(label -> symbols.symbol(label).orElseThrow())
            .filter(symbol -> channel.inputTokenizer().split(symbol).size() == 1)
            .filter(symbol -> !symbol.equals(EditModel.UNKNOWN) && !symbol.equals(EditModel.END))
            .toList();
    checkArgument(
        !priorSymbols.isEmpty() || symbols.size() <= 1,
        "none of the prior's symbols is one symbol of the edit model; for a model of words, use"
            + " LineCorrector");
  }

  /**
   * Returns a decoder with a beam of 12 and a width of 2,000. A joint model serves through the
   * conditional one that it implies.
   *
   * @param prior an acceptor of the log semiring over the model's input symbols. It may have
   *     failure arcs, and cycles of epsilons whose sum is finite. The earlier on a path its weights
   *     stand, the better the beam works.
   */
  public static BeamDecoder of(EditModel model, Fst<Double> prior) {
    checkArgument(
        prior.semiring().equals(LOG),
        "the prior must be of the log semiring, not the %s one; see Fsts.convert",
        prior.semiring().name());
    return new BeamDecoder(model.conditional(), prior, 12, 2000);
  }

  /** Returns a decoder whose prior is a lexicon. */
  public static BeamDecoder of(EditModel model, Lexicon lexicon) {
    return of(model, Optimizations.pushWeightsToStart(lexicon.toFst(model.inputTokenizer())));
  }

  /**
   * Returns a decoder that, at each symbol of y, keeps at most {@code width} states, none of them
   * more than {@code beam} nats behind the best. A model with memory rescores a twentieth as many
   * strings.
   */
  public BeamDecoder beam(double beam, int width) {
    checkArgument(beam >= 0, "the beam must be at least 0, not %s", beam);
    checkArgument(width >= 1, "the width must be at least 1, not %s", width);
    return new BeamDecoder(channel, prior, beam, width);
  }

  @Override
  public StoredFst<Double> lattice(String observed) {
    return lattice(observed, 1);
  }

  private StoredFst<Double> lattice(String observed, int wanted) {
    List<String> y = Limits.query(channel.outputTokenizer(), observed);
    Limits.checkAnswers(wanted, y.size());
    Fst<Double> edits =
        firstPass.toFst(Stream.concat(priorSymbols.stream(), y.stream()).distinct().toList());
    Fst<Double> sources = Fsts.compose(edits, Fsts.acceptor(LOG, y));
    StoredFst<Double> lattice =
        BeamSearch.of(Fsts.composeLazily(prior, sources), y.size(), beam, width);
    return channel.has(Property.MEMORYLESS)
            || (channel.has(Property.SEARCHED_BY_MACHINE)
                && channel.has(Property.NORMALIZED_MACHINE))
        ? lattice
        : rescored(
            Hypotheses.strings(lattice, Math.max(wanted, width / STATES_PER_STRING)), observed);
  }

  private StoredFst<Double> rescored(List<List<String>> strings, String observed) {
    Tokenizer tokenizer = channel.inputTokenizer();
    Ranking ranking = channel.ranking().orElse(channel::distance);
    FstBuilder<Double> lattice = FstBuilder.of(LOG);
    int start = lattice.addState();
    for (List<String> x : strings) {
      int state = start;
      for (String symbol : x) {
        int next = lattice.addState();
        lattice.arc(state, next, symbol, symbol);
        state = next;
      }
      lattice.accept(
          state,
          ranking.priorWeight() * Hypotheses.cost(prior, x)
              + ranking.cost(tokenizer.join(x), observed, Double.POSITIVE_INFINITY));
    }
    return Fsts.trim(lattice.build());
  }

  @Override
  public List<Reading> decode(String observed, int k) {
    return Hypotheses.best(lattice(observed, k), k, channel.inputTokenizer());
  }
}
