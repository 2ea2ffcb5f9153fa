package org.weftfst.cli.fst;

import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Numbers;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.ArcType;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Determinization;
import org.weftfst.optimize.NotDeterminizableException;
import org.weftfst.optimize.Optimizations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The operations that give a machine another form with the same meaning. */
final class Optimizing {
  private Optimizing() {}

  /** An operation that merges states whose weights are nearly equal. */
  abstract static class Merging extends UnaryOperation {
    /** Ten times the spacing of floats near a cost of 10. Less lets rounding keep states apart. */
    private static final double FLOAT_TOLERANCE = 1e-5;

    @Option(
        names = "--delta",
        paramLabel = "D",
        converter = Numbers.NonNegative.class,
        description =
            "How close weights must be to count as equal (default: "
                + FLOAT_TOLERANCE
                + ", or "
                + Optimizations.DEFAULT_TOLERANCE
                + " for log64).")
    @Nullable Double delta;

    @Override
    void checkFlags() {
      checkUsage(delta == null || delta > 0, "--delta must be above 0");
    }

    final double tolerance(ArcType type) {
      return delta != null
          ? delta
          : type == ArcType.LOG64 ? Optimizations.DEFAULT_TOLERANCE : FLOAT_TOLERANCE;
    }
  }

  @Command(name = "rmepsilon", description = "Remove the arcs that neither read nor write.")
  static final class RmEpsilon extends UnaryOperation {
    @Mixin DeltaFlag ignoredDelta = new DeltaFlag();

    @Option(names = "--connect", fallbackValue = "true", description = "Trim the result (default).")
    boolean connect = true;

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return connect
          ? Optimizations.removeEpsilons(fst)
          : Optimizations.removeEpsilonsUntrimmed(fst);
    }
  }

  @Command(name = "determinize", description = "Leave each state one arc for each input label.")
  static final class Determinize extends Merging {
    @Option(
        names = "--det_type",
        paramLabel = "TYPE",
        description = "functional (the default), or disambiguate to keep each input's best output.")
    String kind = "functional";

    @Mixin SizeLimitFlag limit = new SizeLimitFlag();

    @Override
    void checkFlags() {
      super.checkFlags();
      checkChoice("--det_type", kind, "functional", "disambiguate");
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      Determinization how =
          Determinization.standard().epsilonsAsSymbols().tolerance(tolerance(type));
      how = kind.equals("disambiguate") ? how.keepBestOutput() : how;
      how = limit.value == null ? how : how.sizeLimit(limit.value);
      try {
        return Optimizations.determinize(fst, how);
      } catch (LimitExceededException | NotDeterminizableException e) {
        throw new IllegalArgumentException(
            e.getMessage() + " (see 'weft fst optimize', --det_type and --size_limit)", e);
      }
    }
  }

  /** The limit of an operation that can grow a machine without end. */
  static final class SizeLimitFlag {
    @Option(
        names = "--size_limit",
        paramLabel = "N",
        converter = Numbers.Positive.class,
        description = "Give up beyond this size.")
    @Nullable Integer value;
  }

  @Command(
      name = "disambiguate",
      description = "Leave each input one path, with the weight of all.")
  static final class Disambiguate extends Merging {
    @Mixin SizeLimitFlag limit = new SizeLimitFlag();

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      Determinization how =
          Determinization.standard().epsilonsAsSymbols().tolerance(tolerance(type));
      return Optimizations.disambiguate(
          fst, limit.value == null ? how : how.sizeLimit(limit.value));
    }
  }

  @Command(name = "synchronize", description = "Read and write in step until one string ends.")
  static final class Synchronize extends UnaryOperation {
    @Mixin SizeLimitFlag limit = new SizeLimitFlag();

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return limit.value == null
          ? Optimizations.synchronize(fst)
          : Optimizations.synchronize(fst, limit.value);
    }
  }

  @Command(name = "epsnormalize", description = "Move the arcs that read nothing to the end.")
  static final class EpsNormalize extends UnaryOperation {
    @Option(names = "--eps_norm_output", description = "Move those that write nothing instead.")
    boolean ofOutput;

    @Mixin SizeLimitFlag limit = new SizeLimitFlag();

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return ofOutput ? Fsts.invert(normalize(Fsts.invert(fst))) : normalize(fst);
    }

    private Fst<Double> normalize(Fst<Double> fst) {
      return limit.value == null
          ? Optimizations.normalizeEpsilons(fst)
          : Optimizations.normalizeEpsilons(fst, limit.value);
    }
  }

  @Command(name = "minimize", description = "Merge a deterministic machine's equivalent states.")
  static final class Minimize extends Merging {
    @Option(names = "--allow_nondet", description = "Merge states without determinizing first.")
    boolean asItIs;

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      if (asItIs) {
        return Optimizations.minimizeWithoutDeterminizing(fst, tolerance(type));
      }
      return Optimizations.minimize(
          fst, Determinization.standard().epsilonsAsSymbols().tolerance(tolerance(type)));
    }
  }

  @Command(
      name = "optimize",
      description = "Remove epsilons, determinize and minimize, as far as is safe.")
  static final class Optimize extends UnaryOperation {
    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return Optimizations.optimize(fst);
    }
  }

  @Command(name = "push", description = "Move weights or output labels towards the start.")
  static final class Push extends UnaryOperation {
    @Mixin DeltaFlag ignoredDelta = new DeltaFlag();

    @Option(names = "--push_weights", description = "Move weights.")
    boolean weights;

    @Option(names = "--push_labels", description = "Move output labels.")
    boolean labels;

    @Option(names = "--reweight_type", paramLabel = "WAY", description = "to_initial or to_final.")
    String way = "to_initial";

    @Option(names = "--to_final", description = "The older name of --reweight_type=to_final.")
    boolean toFinal;

    @Option(names = "--remove_total_weight", description = "Divide by the total weight.")
    boolean normalize;

    @Override
    void checkFlags() {
      checkUsage(weights || !normalize, "--remove_total_weight needs --push_weights");
      checkChoice("--reweight_type", way, "to_initial", "to_final");
      toFinal = chosen("--reweight_type", way, "to_final", "--to_final", toFinal);
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      if (!weights && !labels) {
        warn("nothing is pushed without --push_weights or --push_labels");
      }
      Fst<Double> pushed = fst;
      if (labels) {
        pushed =
            toFinal ? Optimizations.pushLabelsToFinal(fst) : Optimizations.pushLabelsToStart(fst);
      }
      if (normalize) {
        pushed = Optimizations.normalize(pushed);
      }
      if (weights && toFinal) {
        return Optimizations.pushWeightsToFinal(pushed);
      }
      return weights && !normalize ? Optimizations.pushWeightsToStart(pushed) : pushed;
    }
  }
}
