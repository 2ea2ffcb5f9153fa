package org.weftfst.benchmarks;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.build.FstBuilder;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.LengthModel;
import org.weftfst.edit.MachineModel;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.MemorylessCounter;
import org.weftfst.internal.edittable.TableMachine;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/**
 * Each hand-written kernel against the general one on the same model's machine, and a topology's
 * training.
 */
final class KernelsSection {
  private static final int PASSES = 9;
  private static final double WARM_UP_SECONDS = 2;

  private KernelsSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    Path train = bench.spelling("typos.train.tsv");
    List<Pair> dev = Pairs.read(bench.spelling("typos.dev.tsv"));
    Table.heading(
        "Kernels on %,d pairs, one thread".formatted(dev.size()),
        List.of("work", "hand-written", "general", "ratio", "target"));
    counting(dev);
    for (String flags :
        List.of("transposing", "length", "contextual --window 1,1,1 --l2 0.3", "ngram --order 2")) {
      EditModel model =
          EditModel.load(
              bench.model(
                  flags.replaceAll("\\W+", "-"), train, ("--model " + flags).split(" ", -1)));
      // A length model's whole machine guesses the lengths, which the general kernel need not do.
      Map<List<Integer>, EditModel> machines = new HashMap<>();
      List<EditModel> general =
          dev.stream()
              .map(
                  pair ->
                      machines.computeIfAbsent(
                          model.has(EditModel.Property.GIVEN_LENGTHS)
                              ? List.of(pair.input().length(), pair.output().length())
                              : List.of(),
                          lengths ->
                              MachineModel.of(
                                  lengths.isEmpty()
                                      ? model.toFst()
                                      : ((LengthModel) model)
                                          .toFst(lengths.get(0), lengths.get(1)))))
              .toList();
      compare(
          "scoring, " + flags,
          dev.size(),
          at -> model.distance(dev.get(at).input(), dev.get(at).output()),
          at -> general.get(at).distance(dev.get(at).input(), dev.get(at).output()));
    }
    topology(bench, train);
  }

  private static void counting(List<Pair> pairs) {
    MemorylessWork work = MemorylessWork.of(pairs);
    Parameters parameters = new Parameters(CodedPair.parametersOf(work.table()));
    TableMachine machine = work.machine(parameters);
    MemorylessCounter counter =
        new MemorylessCounter(
            MemorylessCounter.ratios(parameters.in(REAL), work.table().width), parameters.in(LOG));
    List<CodedPair> coded = work.pairs();
    double[] plain = new double[parameters.count()];
    Counts counts = new Counts(parameters.count());
    compare(
        "counting, memoryless",
        coded.size(),
        at -> counter.count(coded.get(at), 1, plain),
        at -> machine.kernel(coded.get(at)).count(1, counts));
  }

  /** Times passes of the two in turn, and checks that their total costs agree. */
  private static void compare(
      String work, int pairs, IntToDoubleFunction own, IntToDoubleFunction general) {
    double[] totals = new double[2];
    List<Double> ownTimes = new ArrayList<>();
    List<Double> generalTimes = new ArrayList<>();
    for (double spent = 0; ownTimes.size() < PASSES; ) {
      double first = Times.of(() -> totals[0] = IntStream.range(0, pairs).mapToDouble(own).sum());
      double second =
          Times.of(() -> totals[1] = IntStream.range(0, pairs).mapToDouble(general).sum());
      Table.agree(work, totals[0], totals[1], 1e-9);
      spent += first + second;
      if (spent > WARM_UP_SECONDS) {
        ownTimes.add(first);
        generalTimes.add(second);
      }
    }
    Table.compare(work, new Times(ownTimes), new Times(generalTimes), "≥ 1.5×");
  }

  /** Trains two states that each make every edit into either, as a whole process on all cores. */
  private static void topology(Bench bench, Path train) throws IOException, InterruptedException {
    List<String> symbols =
        Stream.concat(Stream.of(""), IntStream.rangeClosed('a', 'z').mapToObj(Character::toString))
            .toList();
    FstBuilder<Double> fst = FstBuilder.of(LOG).accept(0).accept(1);
    for (int states = 0; states < 4; states++) {
      for (int edit = 1; edit < symbols.size() * symbols.size(); edit++) {
        fst.arc(
            states / 2,
            states % 2,
            symbols.get(edit / symbols.size()),
            symbols.get(edit % symbols.size()));
      }
    }
    OpenFstBinary.write(fst.build(), bench.cached("two-states.fst"));
    Table.heading(
        "Training a topology of two states and 2,912 arcs",
        List.of("normalization", "time", "peak memory", "target"));
    for (String normalization : List.of("conditional", "joint", "global")) {
      List<String> command = new ArrayList<>(Bench.notingMemory("topology"));
      command.addAll(
          List.of(
              bench.weft(),
              "train",
              train.toString(),
              "--topology",
              "two-states.fst",
              "--normalization",
              normalization,
              "--seed",
              "1",
              "-o",
              "two-states.weft"));
      double seconds = bench.run(command).seconds();
      Table.row(
          normalization,
          "%.0f s".formatted(seconds),
          "%.0f MiB".formatted(bench.peakMebibytes("topology")),
          "60 s, 1 GB");
    }
  }
}
