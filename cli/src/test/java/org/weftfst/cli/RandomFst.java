package org.weftfst.cli;

import java.util.Random;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.StoredFst;
import org.weftfst.semiring.CostSemiring;

/**
 * Kinds of small random machine over the labels 0, 1 and 2. Each state passes on less probability
 * than it gets, so all sums converge.
 */
enum RandomFst {
  /** With epsilons, cycles, dead ends and arcs in any order. */
  TRANSDUCER,
  ACCEPTOR,
  ACYCLIC,
  ACYCLIC_TRANSDUCER,
  /** An acceptor with cycles, and no weights or epsilons. */
  UNWEIGHTED,
  /** Two copies of a cyclic deterministic machine, entered on one label, so that they can merge. */
  TWIN_ACCEPTOR,
  TWIN_TRANSDUCER,
  /**
   * Deterministic and cyclic, each state twice over with its weights shifted. The start is like no
   * other state.
   */
  DOUBLED_ACCEPTOR,
  DOUBLED_TRANSDUCER,
  /** As {@link #DOUBLED_ACCEPTOR}, with the start among the cycles. */
  DOUBLED_LOOP;

  private static final int ENTRY_LABEL = 3;

  StoredFst<Double> make(CostSemiring semiring, Random random) {
    FstBuilder<Double> builder = FstBuilder.of(semiring);
    if (compareTo(TWIN_ACCEPTOR) < 0) {
      addAtRandom(builder, random);
    } else {
      addTwoCopies(builder, random);
    }
    return builder.build();
  }

  private void addAtRandom(FstBuilder<Double> builder, Random random) {
    boolean acyclic = this == ACYCLIC || this == ACYCLIC_TRANSDUCER;
    int states = random.nextInt(3, 7);
    for (int state = 0; state < states; state++) {
      int arcs = acyclic && state == states - 1 ? 0 : random.nextInt(state == 0 ? 2 : 0, 4);
      for (int arc = 0; arc < arcs; arc++) {
        int input = random.nextInt(this == UNWEIGHTED ? 1 : 0, 3);
        builder.arc(
            state,
            random.nextInt(acyclic ? state + 1 : 0, states),
            input,
            this == TRANSDUCER || this == ACYCLIC_TRANSDUCER ? random.nextInt(3) : input,
            weight(random));
      }
      if (state == states - 1 || random.nextBoolean()) {
        builder.accept(state, weight(random));
      }
    }
  }

  private double weight(Random random) {
    return this == UNWEIGHTED ? 0 : (float) random.nextDouble(1.6, 4);
  }

  /** Weights are eighths, so that floats hold the shifts exactly. */
  private void addTwoCopies(FstBuilder<Double> builder, Random random) {
    boolean twins = this == TWIN_ACCEPTOR || this == TWIN_TRANSDUCER;
    boolean transducer = this == TWIN_TRANSDUCER || this == DOUBLED_TRANSDUCER;
    int size = random.nextInt(2, 5);
    double[] shift = random.ints(2L * size, 0, 8).mapToDouble(n -> n / 8.0).toArray();
    for (int state = 0; state < size; state++) {
      for (int input = 0; input < 3; input++) {
        int target = input == 1 ? (state + 1) % size : random.nextInt(size);
        int output = transducer ? random.nextInt(3) : input;
        double weight = random.nextInt(13, 32) / 8.0;
        boolean present = input == 1 || random.nextInt(3) < input + 1 - input / 2;
        for (int copy = 0; present && copy < 2; copy++) {
          int from = state + copy * size;
          int to = target + (twins ? copy : random.nextInt(2)) * size;
          builder.arc(from, to, input, output, weight + shift[to] - shift[from]);
        }
      }
      if (state == 0 || random.nextBoolean()) {
        double weight = random.nextInt(13, 32) / 8.0;
        builder
            .accept(state, weight - shift[state])
            .accept(state + size, weight - shift[state + size]);
      }
    }
    if (this != DOUBLED_LOOP) {
      builder.start(2 * size).arc(2 * size, 0, ENTRY_LABEL, ENTRY_LABEL, 1.0);
    }
    if (twins) {
      builder.arc(2 * size, size, ENTRY_LABEL, ENTRY_LABEL, 1.5);
    }
  }
}
