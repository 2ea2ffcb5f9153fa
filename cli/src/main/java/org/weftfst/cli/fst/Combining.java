package org.weftfst.cli.fst;

import org.weftfst.fst.Fst;
import org.weftfst.ops.Fsts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The operations that make one machine of two. */
final class Combining {
  private Combining() {}

  /** An operation that matches the labels of one machine with another's. */
  abstract static class Matching extends BinaryOperation {
    @Option(
        names = "--connect",
        arity = "0..1",
        fallbackValue = "true",
        description = "Trim the result (the default). Only compose can do without.")
    boolean connect = true;

    @Option(
        names = "--compose_filter",
        paramLabel = "NAME",
        description = "auto (the default) or sequence, which are the same.")
    String filter = "auto";

    boolean alwaysTrims() {
      return true;
    }

    @Override
    final void checkFlags() {
      checkChoice("--compose_filter", filter, "auto", "sequence");
      checkUsage(connect || !alwaysTrims(), "--connect=false is not supported");
    }
  }

  @Command(name = "compose", description = "Feed one machine's output to another.")
  static final class Compose extends Matching {
    @Override
    boolean alwaysTrims() {
      return false;
    }

    @Override
    Fst<Double> apply(Fst<Double> a, Fst<Double> b) {
      return connect ? Fsts.compose(a, b) : Fsts.composeLazily(a, b);
    }
  }

  @Command(name = "intersect", description = "Keep the strings that two acceptors share.")
  static final class Intersect extends Matching {
    @Override
    Fst<Double> apply(Fst<Double> a, Fst<Double> b) {
      return Fsts.intersect(a, b);
    }
  }

  @Command(name = "difference", description = "Keep an acceptor's strings that another lacks.")
  static final class Difference extends Matching {
    @Override
    Fst<Double> apply(Fst<Double> a, Fst<Double> b) {
      return Fsts.difference(a, b);
    }
  }

  @Command(name = "union", description = "Take a path of either machine.")
  static final class Union extends BinaryOperation {
    @Override
    Fst<Double> apply(Fst<Double> a, Fst<Double> b) {
      return Fsts.union(a, b);
    }
  }

  @Command(name = "concat", description = "Take a path of one machine, then of another.")
  static final class Concat extends BinaryOperation {
    @Override
    Fst<Double> apply(Fst<Double> a, Fst<Double> b) {
      return Fsts.concat(a, b);
    }
  }
}
