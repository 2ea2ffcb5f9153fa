package org.weftfst.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Weights;

/**
 * Reads OpenFst's const and compact_acceptor layouts, which are memory images of two C++ arrays:
 * states, then arcs. A struct is padded to the width of its weight, and in an aligned file each
 * array starts at a multiple of 16 bytes.
 */
final class ArrayBodies {
  static final String CONST = "const";
  static final String COMPACT_ACCEPTOR = "compact_acceptor";

  /** Files of this version are aligned even if their flags do not say so. */
  private static final int ALIGNED_VERSION = 1;

  private static final int VERSION = 2;
  private static final int ALIGNMENT = 16;

  /** The label of a compact entry that holds its state's final weight rather than an arc. */
  private static final int FINAL_MARK = -1;

  private final Header header;
  private final BinaryInput in;
  private final ArcType type;
  private final int padding;

  ArrayBodies(Header header, BinaryInput in) throws FormatException {
    this.header = header;
    this.in = in;
    type = header.arcType();
    padding = type.weightBytes - Integer.BYTES;
    header.requireVersion(ALIGNED_VERSION, VERSION, in);
    if (header.states() == Header.UNCOUNTED) {
      throw in.error("is damaged: the header does not count the states");
    }
  }

  /**
   * A state is its final weight, the place and number of its arcs, and two counts of epsilons. An
   * arc is its input, output, weight and target.
   */
  FlatFst<Double> readConst() throws IOException {
    DoubleArrayList finals = new DoubleArrayList();
    IntArrayList counts = new IntArrayList();
    long total = 0;
    beginArray();
    for (int state = 0; state < header.states(); state++) {
      finals.add(in.readWeight(type));
      int first = in.readInt();
      int count = in.readInt();
      in.skip(2 * Integer.BYTES);
      if (first != total || count < 0) {
        throw misplaced(state);
      }
      counts.add(count);
      total += count;
    }
    requireArcCount(total);
    beginArray();
    FstWriter<Double> out = new FstWriter<>(type.semiring(), counts.size(), roomFor(total));
    Weights<Double> finalWeight = Weights.zeros(type.semiring(), 1);
    for (int state = 0; state < counts.size(); state++) {
      VectorBody.readArcs(counts.getInt(state), type, padding, in, out.arcs);
      finalWeight.doubles()[0] = finals.getDouble(state);
      out.endState(finalWeight, 0);
    }
    return out.finish(header.signature(), header.start());
  }

  /**
   * The first array has the place of each state's entries, and then their end. An entry is a label,
   * a weight and a target, and a final state's first entry is its final weight.
   */
  FlatFst<Double> readCompactAcceptor() throws IOException {
    IntArrayList counts = new IntArrayList();
    beginArray();
    int end = in.readInt();
    if (end != 0) {
      throw misplaced(0);
    }
    for (int state = 0; state < header.states(); state++) {
      int first = end;
      end = in.readInt();
      if (end < first) {
        throw misplaced(state);
      }
      counts.add(end - first);
    }
    beginArray();
    FstWriter<Double> out = new FstWriter<>(type.semiring(), counts.size(), roomFor(header.arcs()));
    Arcs<Double> arcs = out.arcs;
    Weights<Double> finalWeight = Weights.zeros(type.semiring(), 1);
    for (int state = 0; state < counts.size(); state++) {
      finalWeight.doubles()[0] = Double.POSITIVE_INFINITY;
      for (int entry = 0; entry < counts.getInt(state); entry++) {
        int label = in.readInt();
        in.skip(padding);
        double weight = in.readWeight(type);
        int target = in.readInt();
        in.skip(padding);
        if (entry == 0 && label == FINAL_MARK) {
          finalWeight.doubles()[0] = weight;
        } else {
          int slot = arcs.add(label, label, target);
          arcs.weights.doubles()[slot] = weight;
        }
      }
      out.endState(finalWeight, 0);
    }
    requireArcCount(out.arcCount());
    return out.finish(header.signature(), header.start());
  }

  private void beginArray() throws IOException {
    if (header.aligned() || header.version() == ALIGNED_VERSION) {
      in.skip(Math.floorMod(-in.position(), ALIGNMENT));
    }
  }

  /**
   * Returns how many arcs to allocate: the header's count, capped so that a corrupt one cannot
   * exhaust memory.
   */
  private int roomFor(long claimed) {
    long fit = Math.min(in.remaining() / (3L * type.weightBytes), Integer.MAX_VALUE / 2);
    return (int) Math.max(0, Math.min(claimed, fit));
  }

  private void requireArcCount(long found) throws FormatException {
    if (found != header.arcs()) {
      throw in.error(
          "is damaged: the header claims " + header.arcs() + " arcs, but the states have " + found);
    }
  }

  private FormatException misplaced(int state) {
    return in.error("is damaged: the arcs of state " + state + " are out of place");
  }
}
