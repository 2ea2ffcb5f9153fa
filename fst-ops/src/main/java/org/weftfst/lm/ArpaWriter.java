package org.weftfst.lm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.symbols.SymbolTable;

/** Writes an ARPA file, each section in the order of the 1-grams, as IRSTLM needs. */
final class ArpaWriter {
  private ArpaWriter() {}

  static void write(
      NgramTree tree, SymbolTable symbols, int order, String preamble, OutputStream stream)
      throws IOException {
    String[] words = new String[tree.tokenCount()];
    words[NgramTree.START] = Vocabulary.START;
    words[NgramTree.END] = Vocabulary.END;
    for (int token = Vocabulary.UNKNOWN_TOKEN; token < words.length; token++) {
      words[token] = ArpaWords.spell(symbols.symbol(Vocabulary.label(token)).orElseThrow());
    }
    int[] parent = new int[tree.nodeCount()];
    for (int node = 0; node < parent.length; node++) {
      Arrays.fill(parent, tree.firstChild[node], tree.firstChild[node + 1], node);
    }
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write(preamble + "\\data\\\n");
    for (int n = 1, first = 1; n <= order; n++, first = tree.firstChild[first]) {
      out.write("ngram " + n + "=" + (tree.firstChild[first] - first) + "\n");
    }
    for (int n = 1, first = 1; n <= order; n++, first = tree.firstChild[first]) {
      out.write("\n\\" + n + "-grams:\n");
      String[] ngram = new String[n];
      for (int node = first; node < tree.firstChild[first]; node++) {
        for (int at = n - 1, prefix = node; at >= 0; at--, prefix = parent[prefix]) {
          ngram[at] = words[tree.token[prefix]];
        }
        boolean neverPredicted =
            tree.token[node] == NgramTree.START && Double.isInfinite(tree.cost[node]);
        out.write(
            (neverPredicted ? "-99" : log10(tree.cost[node])) + "\t" + String.join(" ", ngram));
        out.write(tree.backoffCost[node] == 0 ? "\n" : "\t" + log10(tree.backoffCost[node]) + "\n");
      }
    }
    out.write("\n\\end\\\n");
    out.flush();
  }

  private static String log10(double cost) {
    return Double.isInfinite(cost) ? "-inf" : Double.toString(0.0 - cost / Math.log(10));
  }
}
