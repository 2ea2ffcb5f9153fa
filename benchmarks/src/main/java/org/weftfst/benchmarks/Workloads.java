package org.weftfst.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.lexicon.Lexicon;

/** Builds the input machines. OpenFst derives the large ones, so they do not change with Weft. */
final class Workloads {
  private static final String DERIVE =
      """
      fstdeterminize chains.fst trie.fst
      fstminimize trie.fst | fstarcsort --sort_type=olabel > words.fst
      fstarcsort edit.fst edit.fst
      fstcompose words.fst edit.fst | fstarcsort --sort_type=olabel > noisy.fst
      fstcompose noisy.fst query.fst lattice.fst
      fstmap --map_type=to_log lattice.fst lattice_log.fst
      fstmap --map_type=to_log64 cyclic_small.fst cyclic_log64.fst
      touch workloads.done
      """;

  /** The chance that a text ends after a word. */
  private static final double STOP = 0.5;

  private record Chain(List<Integer> inputs, List<Integer> outputs, double cost) {
    static Chain of(String text, double cost) {
      List<Integer> labels = text.codePoints().boxed().toList();
      return new Chain(labels, labels, cost);
    }
  }

  private Workloads() {}

  static void build(Bench bench) throws IOException, InterruptedException {
    if (Files.exists(bench.cached("workloads.done"))
        && Files.exists(bench.cached("cyclic_log64.fst"))) {
      return;
    }
    Bench.require("fstcompose", "libfst-tools");
    Lexicon words = Lexicon.read(bench.spelling("words.txt"));
    List<Chain> plain = new ArrayList<>();
    List<Chain> afterEpsilon = new ArrayList<>();
    for (String word : words.words()) {
      double cost = Math.rint(1000 * words.cost(word)) / 1000;
      plain.add(Chain.of(word, cost));
      afterEpsilon.add(Chain.of("\0" + word, cost));
    }
    write(bench, "chains", plain);
    write(bench, "chains_eps", afterEpsilon);
    write(bench, "small", afterEpsilon.subList(0, Math.min(2000, afterEpsilon.size())));
    write(bench, "lexicon", pronunciations(bench));
    write(bench, "query", List.of(Chain.of("recieveing", 0)));
    OpenFstBinary.write(letterNgrams(words.words(), 5), bench.cached("cyclic.fst"));
    // To sum the larger one takes OpenFst too long to repeat.
    OpenFstBinary.write(letterNgrams(words.words(), 3), bench.cached("cyclic_small.fst"));
    FstBuilder<Double> edit = FstBuilder.of(TROPICAL);
    edit.start(edit.addState()).accept(0, 0.1);
    int[] labels = IntStream.concat(IntStream.of(0), IntStream.rangeClosed('a', 'z')).toArray();
    for (int a : labels) {
      for (int b : labels) {
        if (a != 0 || b != 0) {
          edit.arc(0, 0, a, b, a == b ? 0.1 : 5 + ((a * 7 + b * 3) % 10) / 4.0);
        }
      }
    }
    OpenFstBinary.write(edit.build(), bench.cached("edit.fst"));
    bench.run(List.of("bash", "-eo", "pipefail", "-c", DERIVE));
  }

  /**
   * Returns an n-gram model of the letters of words, in which a space leads back to the start. It
   * is one strongly connected component, with cycles both within words and from word to word.
   */
  private static StoredFst<Double> letterNgrams(List<String> words, int memory) {
    Map<String, Multiset<Character>> counts = new LinkedHashMap<>();
    for (String word : words) {
      for (int at = 0; at <= word.length(); at++) {
        counts
            .computeIfAbsent(last(memory, word.substring(0, at)), unused -> TreeMultiset.create())
            .add(at < word.length() ? word.charAt(at) : ' ');
      }
    }
    FstBuilder<Double> fst = FstBuilder.of(TROPICAL);
    Map<String, Integer> states = Maps.toMap(counts.keySet(), unused -> fst.addState());
    fst.start(0);
    counts.forEach(
        (history, next) -> {
          int state = requireNonNull(states.get(history));
          for (char letter : next.elementSet()) {
            double cost = Math.log(next.size()) - Math.log(next.count(letter));
            if (letter == ' ') {
              fst.accept(state, cost - Math.log(STOP));
              fst.arc(state, 0, letter, letter, cost - Math.log1p(-STOP));
            } else {
              int target = requireNonNull(states.get(last(memory, history + letter)));
              fst.arc(state, target, letter, letter, cost);
            }
          }
        });
    return fst.build();
  }

  private static String last(int letters, String text) {
    return text.substring(Math.max(0, text.length() - letters));
  }

  /** Phones to row numbers. A last label tells homophones apart, which makes it functional. */
  private static List<Chain> pronunciations(Bench bench) throws IOException {
    Map<String, Integer> phones = new HashMap<>();
    Map<List<Integer>, Integer> homophones = new HashMap<>();
    List<Chain> chains = new ArrayList<>();
    for (String row : Files.readAllLines(bench.data().resolve("pronunciation/lexicon.tsv"))) {
      List<Integer> inputs = new ArrayList<>();
      for (String phone : row.substring(row.indexOf('\t') + 1).split(" ", -1)) {
        inputs.add(phones.computeIfAbsent(phone, unused -> phones.size() + 1));
      }
      inputs.add(100 + homophones.merge(List.copyOf(inputs), 1, Integer::sum));
      chains.add(new Chain(inputs, List.of(chains.size() + 1), 0));
    }
    return chains;
  }

  private static void write(Bench bench, String name, List<Chain> chains) throws IOException {
    FstBuilder<Double> fst = FstBuilder.of(TROPICAL);
    fst.start(fst.addState());
    for (Chain chain : chains) {
      int state = 0;
      for (int i = 0; i < chain.inputs.size(); i++) {
        int next = fst.addState();
        int output = i < chain.outputs.size() ? chain.outputs.get(i) : 0;
        fst.arc(state, next, chain.inputs.get(i).intValue(), output);
        state = next;
      }
      fst.accept(state, chain.cost);
    }
    OpenFstBinary.write(fst.build(), bench.cached(name + ".fst"));
  }
}
