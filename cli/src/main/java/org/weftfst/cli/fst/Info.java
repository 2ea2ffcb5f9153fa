package org.weftfst.cli.fst;

import java.io.IOException;
import java.util.Locale;
import org.weftfst.cli.command.Console;
import org.weftfst.internal.files.Decimals;
import org.weftfst.io.OpenFstBinary.Typed;
import org.weftfst.structure.FstStructure;
import org.weftfst.structure.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "List a machine's counts and properties.")
final class Info extends Operation {
  private static final int MULTIPLICITY_DIGITS = 6;

  @Parameters(arity = "0..1", paramLabel = "IN", description = "A binary machine.")
  String input = Console.STANDARD;

  @Option(
      names = "--info_type",
      paramLabel = "TYPE",
      description = "auto (the default) or long, or short for just the types and tables.")
  String detail = "auto";

  private final StringBuilder rows = new StringBuilder();

  @Override
  void checkFlags() {
    checkChoice("--info_type", detail, "auto", "long", "short");
  }

  @Override
  void execute(Console console) throws IOException {
    Typed in = read(console, input);
    row("fst type", in.fstType());
    row("arc type", in.arcType());
    row("input symbol table", in.inputTableName().orElse("none"));
    row("output symbol table", in.outputTableName().orElse("none"));
    if (!detail.equals("short")) {
      // OpenFst's "acceptor" compares labels by number.
      Summary summary = FstStructure.summary(SymbolFlags.withTables(in.fst(), null, null));
      counts(summary);
      properties(summary, in.fstType().equals("vector"));
    }
    console.text.append(rows);
  }

  private void counts(Summary summary) {
    row("# of states", summary.states());
    row("# of arcs", summary.arcs());
    row("initial state", summary.start());
    row("# of final states", summary.finalStates());
    row("# of input/output epsilons", summary.epsilons());
    row("# of input epsilons", summary.input().epsilons());
    row("# of output epsilons", summary.output().epsilons());
    row("input label multiplicity", multiplicity(summary.input()));
    row("output label multiplicity", multiplicity(summary.output()));
    row("# of accessible states", summary.accessibleStates());
    row("# of coaccessible states", summary.coaccessibleStates());
    row("# of connected states", summary.connectedStates());
    row("# of connected components", summary.weakComponents());
    row("# of strongly conn components", summary.strongComponents());
  }

  private static String multiplicity(Summary.Labels labels) {
    return Decimals.significant(labels.multiplicity(), MULTIPLICITY_DIGITS);
  }

  private void properties(Summary summary, boolean mutable) {
    fact("input matcher", summary.input().sorted());
    fact("output matcher", summary.output().sorted());
    // These rows have one value for all the FST types that can be read.
    fact("input lookahead", false);
    fact("output lookahead", false);
    fact("expanded", true);
    fact("mutable", mutable);
    fact("error", false);
    fact("acceptor", summary.acceptor());
    fact("input deterministic", summary.input().deterministic());
    fact("output deterministic", summary.output().deterministic());
    fact("input/output epsilons", summary.epsilons() > 0);
    fact("input epsilons", summary.input().epsilons() > 0);
    fact("output epsilons", summary.output().epsilons() > 0);
    fact("input label sorted", summary.input().sorted());
    fact("output label sorted", summary.output().sorted());
    fact("weighted", summary.weighted());
    fact("cyclic", summary.cyclic());
    fact("cyclic at initial state", summary.cyclicAtStart());
    fact("top sorted", summary.topSorted());
    fact("accessible", summary.accessibleStates() == summary.states());
    fact("coaccessible", summary.coaccessibleStates() == summary.states());
    fact("string", summary.string());
    fact("weighted cycles", summary.weightedCycles());
  }

  private void fact(String name, boolean holds) {
    row(name, holds ? "y" : "n");
  }

  private void row(String name, Object value) {
    rows.append(String.format(Locale.ROOT, "%-50s%s", name, value)).append('\n');
  }
}
