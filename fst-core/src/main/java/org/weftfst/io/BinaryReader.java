package org.weftfst.io;

import java.io.IOException;
import java.util.Optional;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.semiring.CostSemiring;

/**
 * Reads a binary machine. {@link VectorBody} and {@link ArrayBodies} decode the layouts, and this
 * class validates the result.
 */
final class BinaryReader {
  private BinaryReader() {}

  static OpenFstBinary.Typed read(BinaryInput in) throws IOException {
    OpenFstBinary.Typed machine = readPart(in);
    in.requireEnd();
    return machine;
  }

  /** Reads a machine that more may follow, as in an archive. */
  static OpenFstBinary.Typed readPart(BinaryInput in) throws IOException {
    Header header = Header.read(in);
    FlatFst<Double> fst =
        switch (header.fstType()) {
          case VectorBody.TYPE -> VectorBody.read(header, in);
          case ArrayBodies.CONST -> new ArrayBodies(header, in).readConst();
          case ArrayBodies.COMPACT_ACCEPTOR -> new ArrayBodies(header, in).readCompactAcceptor();
          default ->
              throw in.error(
                  "FST type "
                      + Fields.quote(header.fstType())
                      + " is not supported, only vector, const and compact_acceptor; convert it"
                      + " with fstconvert --fst_type=vector");
        };
    if (fst.start() >= fst.stateCount()) {
      throw in.error("the start is " + missing(fst.start(), fst));
    }
    for (int state = 0; state < fst.stateCount(); state++) {
      check(fst, state, header.arcType().semiring(), in);
    }
    return new OpenFstBinary.Typed(
        fst,
        header.arcType(),
        header.fstType(),
        Optional.ofNullable(header.inputs()).map(BinarySymbols.Named::name),
        Optional.ofNullable(header.outputs()).map(BinarySymbols.Named::name));
  }

  private static void check(FlatFst<Double> fst, int state, CostSemiring semiring, BinaryInput in)
      throws FormatException {
    double finalWeight = fst.finals.doubles()[state];
    if (!semiring.contains(finalWeight)) {
      throw in.error("state " + state + " has the final weight " + alien(finalWeight, semiring));
    }
    Arcs<Double> arcs = fst.arcs;
    double[] weights = arcs.weights.doubles();
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      String fault;
      if ((arcs.input[arc] | arcs.output[arc]) < 0) {
        fault = "has the negative label " + Math.min(arcs.input[arc], arcs.output[arc]);
      } else if (arcs.target[arc] < 0 || arcs.target[arc] >= fst.stateCount()) {
        fault = "leads to " + missing(arcs.target[arc], fst);
      } else if (!semiring.contains(weights[arc])) {
        fault = "has the weight " + alien(weights[arc], semiring);
      } else {
        continue;
      }
      throw in.error("an arc of state " + state + " " + fault);
    }
  }

  private static String missing(int state, FlatFst<Double> fst) {
    return "state " + state + ", but there are " + fst.stateCount() + " states, numbered from 0";
  }

  private static String alien(double weight, CostSemiring semiring) {
    return weight + ", which is not in the " + semiring.name() + " semiring";
  }
}
