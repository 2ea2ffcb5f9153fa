package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Growth;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.graph.SharedSymbols;
import org.weftfst.symbols.SymbolTable;

/**
 * Union, concatenation, closure, repetition and cross product: copies of machines, joined by
 * epsilon arcs so that each way to choose paths of the copies is exactly one path.
 *
 * <p>Needs: nothing. Cost: linear in the result.
 */
final class Rational {
  private Rational() {}

  static <W> FlatFst<W> union(List<Fst<W>> machines) {
    List<FlatFst<W>> parts = onCommonSymbols("union", machines);
    FstWriter<W> out = writerFor(parts);
    int offset = 1;
    for (FlatFst<W> part : parts) {
      enter(out, part, offset);
      offset += part.stateCount();
    }
    out.endState();
    parts.forEach(part -> copy(out, part, Fst.NO_STATE));
    return out.finish(parts.get(0).signature.unnamed(), 0);
  }

  static <W> FlatFst<W> concat(List<Fst<W>> machines) {
    return chain(onCommonSymbols("concatenation", machines));
  }

  private static <W> FlatFst<W> chain(List<FlatFst<W>> parts) {
    Signature<W> signature = parts.get(0).signature.unnamed();
    if (parts.stream().anyMatch(part -> part.start() == Fst.NO_STATE)) {
      return FlatFst.empty(signature);
    }
    FstWriter<W> out = writerFor(parts);
    for (int i = 0; i < parts.size(); i++) {
      int end = out.stateCount() + parts.get(i).stateCount();
      copy(out, parts.get(i), i + 1 < parts.size() ? end + parts.get(i + 1).start() : Fst.NO_STATE);
    }
    return out.finish(signature, parts.get(0).start());
  }

  /** State 0 lies between any two repetitions, and is the only final state. */
  static <W> FlatFst<W> closure(FlatFst<W> fst, boolean atLeastOnce) {
    FstWriter<W> out = writerFor(List.of(fst));
    if (fst.start() == Fst.NO_STATE && atLeastOnce) {
      return FlatFst.empty(fst.signature);
    }
    enter(out, fst, 1);
    out.endState(fst.semiring().one());
    copy(out, fst, 0);
    return out.finish(fst.signature.unnamed(), atLeastOnce ? 1 + fst.start() : 0);
  }

  /** A state before each copy, and one after the last, counts the repetitions so far. */
  static <W> FlatFst<W> repeat(FlatFst<W> fst, int min, int max, long sizeLimit) {
    checkArgument(
        0 <= min && min <= max,
        "repetition needs 0 <= min <= max, not min %s and max %s",
        min,
        max);
    int rounds = fst.start() == Fst.NO_STATE ? 0 : max;
    long states = fst.stateCount() + 1L;
    long arcs = fst.arcCount() + finalCount(fst) + 1L;
    if (1 + (double) rounds * (states + arcs) > sizeLimit) {
      throw new LimitExceededException(
          max
              + " repetitions have more than "
              + sizeLimit
              + " states and arcs; pass a higher limit to repeat, or use closure");
    }
    FstWriter<W> out =
        new FstWriter<>(
            fst.semiring(), Growth.exactly(rounds * states + 1), Growth.exactly(rounds * arcs));
    for (int round = 0; round <= rounds; round++) {
      if (round < rounds) {
        enter(out, fst, out.stateCount() + 1);
      }
      out.endState(round < min ? fst.semiring().zero() : fst.semiring().one());
      if (round < rounds) {
        copy(out, fst, out.stateCount() + fst.stateCount());
      }
    }
    return out.finish(fst.signature.unnamed(), 0);
  }

  /** Reads a string of one acceptor, and then writes one of the other. */
  static <W> FlatFst<W> cross(Fst<W> inputs, Fst<W> outputs) {
    List<FlatFst<W>> both = OpenAlphabet.storedAndShared(List.of(inputs, outputs));
    FlatFst<W> read = both.get(0);
    FlatFst<W> written = both.get(1);
    read.signature.requireSameSemiring("a cross product", written.signature);
    Acceptors.require(read, "the first machine of a cross product");
    Acceptors.require(written, "the second machine of a cross product");
    Signature<W> signature =
        new Signature<>(read.semiring(), read.signature.inputs(), written.signature.outputs());
    FlatFst<W> crossed =
        chain(
            List.of(
                withLabels(read, signature, read.arcs.input, new int[read.arcCount()]),
                withLabels(written, signature, new int[written.arcCount()], written.arcs.output)));
    // This turns each copying wildcard, now alone on its arc, into the unknown symbol.
    return OpenAlphabet.storedAndShared(List.of(crossed)).get(0);
  }

  private static <W> FlatFst<W> withLabels(
      FlatFst<W> fst, Signature<W> signature, int[] input, int[] output) {
    Arcs<W> arcs = new Arcs<>(input, output, fst.arcs.target, fst.arcs.weights);
    return new FlatFst<>(signature, fst.start(), fst.first, arcs, fst.finals);
  }

  private static <W> List<FlatFst<W>> onCommonSymbols(String operation, List<Fst<W>> machines) {
    checkArgument(!machines.isEmpty(), "%s needs at least one machine", operation);
    List<FlatFst<W>> parts = OpenAlphabet.storedAndShared(machines);
    for (FlatFst<W> part : parts) {
      parts.get(0).signature.requireSameSemiring(operation, part.signature);
    }
    SymbolTable inputs = Tables.merged(parts, Side.INPUT, symbol -> true);
    SymbolTable outputs = Tables.merged(parts, Side.OUTPUT, symbol -> true);
    return parts.stream().map(part -> SharedSymbols.adopt(part, inputs, outputs)).toList();
  }

  private static <W> FstWriter<W> writerFor(List<FlatFst<W>> parts) {
    long states = 1;
    long arcs = 0;
    for (FlatFst<W> part : parts) {
      states += part.stateCount();
      arcs += part.arcCount() + finalCount(part) + 1L;
    }
    return new FstWriter<>(parts.get(0).semiring(), Growth.exactly(states), Growth.exactly(arcs));
  }

  private static long finalCount(FlatFst<?> fst) {
    return IntStream.range(0, fst.stateCount()).filter(state -> !fst.finals.isZero(state)).count();
  }

  /** Adds an arc to the start of a copy whose states will be numbered from an offset. */
  private static <W> void enter(FstWriter<W> out, FlatFst<W> part, int offset) {
    if (part.start() != Fst.NO_STATE) {
      out.arcs.add(Fst.EPSILON, Fst.EPSILON, offset + part.start(), part.semiring().one());
    }
  }

  /** Appends a copy whose final states lead on to a state, or stay final if that is none. */
  private static <W> void copy(FstWriter<W> out, FlatFst<W> part, int next) {
    int offset = out.stateCount();
    for (int state = 0; state < part.stateCount(); state++) {
      for (int arc = part.first[state]; arc < part.first[state + 1]; arc++) {
        out.arcs.addCopy(part.arcs, arc, offset + part.arcs.target[arc]);
      }
      if (next == Fst.NO_STATE) {
        out.endState(part.finals, state);
      } else {
        if (!part.finals.isZero(state)) {
          out.arcs.add(Fst.EPSILON, Fst.EPSILON, next, part.finals, state);
        }
        out.endState();
      }
    }
  }
}
