package org.weftfst.edit;

import com.google.common.base.Preconditions;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.optimize.Optimizations;

/**
 * p(x, y) / p(x), for a joint model that has no simpler form of it. Its machine is the joint
 * model's, undivided.
 */
final class ConditionedModel extends EditModel {
  static final String KIND = "conditioned";

  /** The size in characters of the cache of p(x). A corrector scores the same words repeatedly. */
  private static final int CACHE_SIZE = 4_000_000;

  private final EditModel joint;
  private final Cache<String, Double> inputCosts;

  ConditionedModel(EditModel joint) {
    super(joint.inputs, joint.outputs);
    this.joint = joint;
    inputCosts =
        CacheBuilder.newBuilder()
            .maximumWeight(CACHE_SIZE)
            .<String, Double>weigher((x, cost) -> x.length() + 8)
            .build();
  }

  /** A cache that loaded by itself would hand one thread's interruption to all that wait. */
  private double divisor(String x) {
    Double cost = inputCosts.getIfPresent(x);
    if (cost == null) {
      cost = joint.inputCost(x);
      inputCosts.put(x, cost);
    }
    return cost;
  }

  static EditModel read(EditModel joint) {
    EditModel conditional = joint.conditional();
    Preconditions.checkArgument(
        joint.has(Property.JOINT) && !joint.has(Property.MEMORYLESS),
        "a %s model cannot be conditioned",
        joint.kind());
    return conditional;
  }

  private double divided(double cost, String x) {
    return Double.isInfinite(cost) ? cost : cost - divisor(x);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  Set<Property> properties() {
    return Sets.intersection(joint.properties(), Set.of(Property.SEARCHED_BY_MACHINE));
  }

  @Override
  void writeParameters(ModelOutput out) throws IOException {
    joint.write(out);
  }

  @Override
  public double distance(String x, String y, double limit) {
    double cost = divided(joint.distance(x, y, limit + divisor(x) + 1e-9), x);
    return cost > limit ? Double.POSITIVE_INFINITY : cost;
  }

  @Override
  public double viterbiDistance(String x, String y) {
    return divided(joint.viterbiDistance(x, y), x);
  }

  @Override
  public Alignment align(String x, String y) {
    Alignment best = joint.align(x, y);
    return new Alignment(best.edits(), divided(best.cost(), x));
  }

  @Override
  public EditModel conditional() {
    return this;
  }

  @Override
  public ConditionalModel memoryless() {
    return joint.memoryless();
  }

  @Override
  public Fst<Double> outputs(String x) {
    return Optimizations.normalize(joint.outputs(x));
  }

  @Override
  public StoredFst<Double> alignments(String x, String y) {
    return shifted(joint.alignments(x, y), -divisor(x));
  }

  @Override
  public Fst<Double> toFst(Collection<String> moreSymbols) {
    return joint.toFst(moreSymbols);
  }

  @Override
  public Optional<Ranking> ranking() {
    return joint
        .ranking()
        .map(own -> (x, y, limit) -> divided(own.cost(x, y, limit + divisor(x)), x));
  }

  @Override
  public Dot drawing() {
    return joint.drawing();
  }
}
