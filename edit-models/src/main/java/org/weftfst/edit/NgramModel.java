package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.editngram.BandedSum;
import org.weftfst.internal.editngram.EditNgrams;
import org.weftfst.internal.editngram.NgramMachine;
import org.weftfst.internal.editngram.OutputLattice;
import org.weftfst.internal.editngram.PairSearch;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.kernel.Band;
import org.weftfst.internal.rewrite.RewriteHints;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * A model of p(x, y) with memory (Ristad and Yianilos 1998, section 2.4.3): a smoothed n-gram over
 * edits of short substrings, such as ph → f or x → K S. It suits pronunciation, transliteration and
 * OCR, and {@linkplain #inverse runs both ways}. Any edit of one symbol is possible in it, though
 * seldom.
 */
public final class NgramModel extends EditModel {
  static final String KIND = "ngram";

  /** The beam of {@link #ranking}, in nats. Rescoring need not be exact. */
  private static final double BEAM = 15;

  private final EditNgrams forwards;

  /** The same alignments read from right to left. */
  private final EditNgrams backwards;

  private final JointModel firstPass;
  private final Supplier<BandedSum> banded;

  /** Made on demand, since its cache is slow to start and an ensemble has no use for it. */
  private final Supplier<EditModel> conditional =
      Suppliers.memoize(() -> new ConditionedModel(this));

  NgramModel(EditNgrams forwards, EditNgrams backwards, JointModel firstPass) {
    super(forwards.inputs(), forwards.outputs());
    this.forwards = forwards;
    this.backwards = backwards;
    this.firstPass = firstPass;
    banded = Suppliers.memoize(() -> new BandedSum(forwards));
  }

  /** Returns a trainer with the default settings. */
  public static NgramTrainer trainer() {
    return new NgramTrainer();
  }

  static NgramModel read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    JointModel firstPass = new JointModel(EditTable.read(in, inputs, outputs));
    return new NgramModel(
        EditNgrams.read(in, inputs, outputs), EditNgrams.read(in, inputs, outputs), firstPass);
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    firstPass.writeParameters(out);
    forwards.write(out);
    backwards.write(out);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Set.of(Property.JOINT, Property.NORMALIZED_MACHINE, Property.INVERTIBLE);
  }

  /** Returns the model of the same pairs with x and y exchanged, such as from phones to letters. */
  @Override
  public NgramModel inverse() {
    return new NgramModel(
        forwards.inverse(),
        backwards.inverse(),
        new JointModel(firstPass.table.transposed().smoothed(1e-6).joint()));
  }

  @Override
  public double distance(String x, String y, double limit) {
    List<String> read = inputs.split(x);
    List<String> written = outputs.split(y);
    double cost =
        new PairSearch(forwards, read, written, LOG, Double.POSITIVE_INFINITY, Band.WHOLE).cost();
    return cost > limit ? Double.POSITIVE_INFINITY : cost;
  }

  /**
   * Ranks by the mean of the pair's costs under this model and under one that reads the same edits
   * from right to left, each within a beam. It ranks outputs better than either does alone.
   */
  @Override
  public Optional<Ranking> ranking() {
    return Optional.of(new TwoWayRanking());
  }

  private final class TwoWayRanking implements Ranking, RewriteHints {
    @Override
    public double cost(String x, String y, double limit) {
      return twoWayCost(x, y);
    }

    /** The two directions seldom differ by much about the best output. */
    @Override
    public double outputMargin(int k) {
      return k == 1 ? 2.5 : RewriteHints.super.outputMargin(k);
    }
  }

  /** Returns the pair's cost over the alignments within a band. */
  double distance(List<String> x, List<String> y, Band band) {
    return banded.get().cost(x, y, band);
  }

  double twoWayCost(String x, String y) {
    return twoWayCost(x, y, BEAM);
  }

  double twoWayCost(String x, String y, double beam) {
    List<String> read = inputs.split(x);
    List<String> written = outputs.split(y);
    return (new PairSearch(forwards, read, written, LOG, beam, Band.WHOLE).cost()
            + new PairSearch(
                    backwards, Lists.reverse(read), Lists.reverse(written), LOG, beam, Band.WHOLE)
                .cost())
        / 2;
  }

  @Override
  public double viterbiDistance(String x, String y) {
    return align(x, y).cost();
  }

  @Override
  public Alignment align(String x, String y) {
    List<String> read = inputs.split(x);
    List<String> written = outputs.split(y);
    PairSearch search =
        new PairSearch(forwards, read, written, TROPICAL, Double.POSITIVE_INFINITY, Band.WHOLE);
    return alignment(read, written, search.moves(), move -> false, search.cost());
  }

  @Override
  double inputCost(String x) {
    return inputCost(x, OutputLattice.BEAM);
  }

  double inputCost(String x, double beam) {
    return OutputLattice.inputCost(forwards, inputs.split(x), beam);
  }

  /** Returns p(y | x), in which p(x) is summed within a beam. */
  @Override
  public EditModel conditional() {
    return conditional.get();
  }

  @Override
  public ConditionalModel memoryless() {
    return firstPass.conditional();
  }

  /** Returns the outputs of x within a beam, as the full acceptor has a state for each history. */
  @Override
  public Fst<Double> outputs(String x) {
    return outputs(x, OutputLattice.BEAM);
  }

  /**
   * Returns the outputs of x within a beam in nats, which is 11 in {@link #outputs(String)}.
   *
   * @throws IllegalArgumentException if the beam is negative or NaN
   */
  @Override
  public Fst<Double> outputs(String x, double beam) {
    checkArgument(beam >= 0, "the beam cannot be %s", beam);
    return OutputLattice.of(forwards, inputs.split(x), beam);
  }

  /**
   * {@inheritDoc}
   *
   * <p>The machine is lazy, with an arc for every edit after every history.
   */
  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    return NgramMachine.of(forwards, checked(moreSymbols), true);
  }

  /**
   * As {@link #toFst()}, but small enough to store: it backs off by epsilon arcs, which overcounts
   * somewhat.
   */
  public Fst<Double> toFstWithEpsilons() {
    return NgramMachine.of(forwards, List.of(UNKNOWN), false);
  }

  @Override
  public Dot drawing() {
    return drawingOf(toFstWithEpsilons());
  }

  @Override
  public String toString() {
    return super.toString()
        + " (order "
        + forwards.tree().order()
        + ", "
        + (forwards.tree().nodeCount() - 1)
        + " n-grams)";
  }
}
