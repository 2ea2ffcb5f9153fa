package org.weftfst.cli.fst;

import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.graph.Superinitial;
import org.weftfst.io.ArcType;
import org.weftfst.ops.Fsts;
import org.weftfst.structure.FstStructure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The operations that rearrange one machine's states, arcs or labels. */
final class Reshaping {
  private Reshaping() {}

  @Command(name = "closure", description = "Take any number of a machine's paths in turn.")
  static final class Closure extends UnaryOperation {
    @Option(names = "--closure_type", paramLabel = "TYPE", description = "star (default) or plus.")
    String kind = "star";

    @Option(names = "--closure_plus", description = "The older name of --closure_type=plus.")
    boolean plus;

    @Override
    void checkFlags() {
      checkChoice("--closure_type", kind, "star", "plus");
      plus = chosen("--closure_type", kind, "plus", "--closure_plus", plus);
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return plus ? Fsts.closurePlus(fst) : Fsts.closure(fst);
    }
  }

  @Command(name = "invert", description = "Swap input and output.")
  static final class Invert extends UnaryOperation {
    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return Fsts.invert(fst);
    }
  }

  @Command(name = "project", description = "Keep one side, as an acceptor.")
  static final class Project extends UnaryOperation {
    @Option(
        names = "--project_type",
        paramLabel = "SIDE",
        description = "input (the default) or output.")
    String side = "input";

    @Option(names = "--project_output", description = "The older name of --project_type=output.")
    boolean projectOutput;

    @Override
    void checkFlags() {
      checkChoice("--project_type", side, "input", "output");
      checkUsage(
          !given("--project_type")
              || !given("--project_output")
              || projectOutput == side.equals("output"),
          "--project_type and --project_output name different sides");
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return projectOutput || side.equals("output")
          ? Fsts.projectOutput(fst)
          : Fsts.projectInput(fst);
    }
  }

  @Command(name = "reverse", description = "Read and write strings backwards.")
  static final class Reverse extends UnaryOperation {
    @Option(
        names = "--require_superinitial",
        fallbackValue = "true",
        description = "Always add a start (default).")
    boolean newStart = true;

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return newStart ? Fsts.reverse(fst) : Superinitial.removed(Fsts.reverse(fst));
    }
  }

  @Command(name = "connect", description = "Remove what lies on no successful path.")
  static final class Connect extends UnaryOperation {
    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return Fsts.trim(fst);
    }
  }

  @Command(name = "arcsort", description = "Order each state's arcs by label.")
  static final class ArcSort extends UnaryOperation {
    @Option(
        names = "--sort_type",
        paramLabel = "KEY",
        description = "ilabel (the default) or olabel.")
    String key = "ilabel";

    @Override
    void checkFlags() {
      checkChoice("--sort_type", key, "ilabel", "olabel");
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return key.equals("ilabel") ? Fsts.sortByInput(fst) : Fsts.sortByOutput(fst);
    }
  }

  @Command(name = "topsort", description = "Number states so that arcs lead forward.")
  static final class TopSort extends UnaryOperation {
    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      try {
        return FstStructure.topologicalSort(fst);
      } catch (IllegalArgumentException cycle) {
        // OpenFst passes a cyclic machine through unchanged, and scripts rely on that.
        warn(cycle.getMessage() + "; it is left as it is");
        return fst;
      }
    }
  }
}
