package org.weftfst.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.edittable.TableMachine;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/** Pairs as a memoryless model's kernels take them, with an untrained table over their letters. */
record MemorylessWork(Alphabet letters, EditTable table, List<CodedPair> pairs) {
  static MemorylessWork of(List<Pair> pairs) {
    Alphabet letters =
        Alphabet.of(
            Tokenizer.CHARS,
            pairs.stream()
                .flatMap(pair -> Tokenizer.CHARS.split(pair.input() + pair.output()).stream()));
    return new MemorylessWork(
        letters,
        EditTable.favouringCopies(letters, letters).conditional(),
        pairs.stream()
            .map(
                pair ->
                    new CodedPair(
                        letters,
                        letters,
                        letters.split(pair.input()),
                        letters.split(pair.output())))
            .toList());
  }

  /** Returns the machine of one state, which the general kernel runs. */
  TableMachine machine(Parameters parameters) {
    return new TableMachine(
        letters,
        letters,
        IntStream.range(0, 3).mapToObj(kind -> new TableMachine.Step(0, 0, kind, 0)).toList(),
        new int[] {0},
        parameters);
  }
}
