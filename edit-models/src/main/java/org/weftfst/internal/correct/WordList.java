package org.weftfst.internal.correct;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** A lexicon arranged for search from either end of its words. */
public final class WordList {
  public final List<String> words;

  /** By label, the symbol; label 0 is epsilon's. */
  public final List<String> symbols;

  final int longest;
  final WordTree forwards;
  final WordTree backwards;

  public WordList(Lexicon lexicon, Tokenizer tokenizer, double priorWeight) {
    words = lexicon.words().stream().filter(entry -> Double.isFinite(lexicon.cost(entry))).toList();
    SymbolTable.Builder labels = SymbolTable.of().toBuilder();
    List<int[]> strings = new ArrayList<>(words.size());
    for (String entry : words) {
      List<String> spelling = Limits.string(tokenizer, entry);
      int[] string = new int[spelling.size() + 1];
      Arrays.setAll(string, i -> i == 0 ? spelling.size() : labels.add(spelling.get(i - 1)));
      strings.add(string);
    }
    SymbolTable table = labels.build();
    symbols =
        IntStream.range(0, table.size())
            .mapToObj(label -> label == 0 ? "" : Labels.symbol(label, table))
            .toList();
    longest = strings.stream().mapToInt(string -> string[0]).max().orElse(0);
    double[] costs = words.stream().mapToDouble(word -> priorWeight * lexicon.cost(word)).toArray();
    forwards = new WordTree(strings, costs);
    strings.forEach(string -> IntArrays.reverse(string, 1, string.length));
    backwards = new WordTree(strings, costs);
  }
}
