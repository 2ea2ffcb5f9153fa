package org.weftfst.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.weftfst.costs.EditCosts;
import org.weftfst.costs.Recognizer;
import org.weftfst.edit.Levenshtein;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/**
 * The nearest word by Levenshtein distance, against Lucene's fuzzy search with no fixed prefix and
 * no transpositions. Lucene finds nothing beyond two edits, where Weft goes on.
 */
final class NearestSection {
  private static final int QUERIES = 1000;
  private static final int MOST_EDITS = 2;
  private static final String FIELD = "word";

  private NearestSection() {}

  static void run(Bench bench) throws IOException, InterruptedException {
    List<Pair> dev = Pairs.read(bench.spelling("typos.dev.tsv"));
    List<String> queries = new ArrayList<>();
    for (int i = 0; i < QUERIES; i++) {
      queries.add(dev.get(i * dev.size() / QUERIES).output());
    }
    Lexicon words = Lexicon.read(bench.spelling("words.txt"));
    Recognizer recognizer = Recognizer.of(EditCosts.levenshtein(), words).caseSensitive();
    Decoded warm = Decoded.of(queries, () -> query -> Decoded.first(recognizer.nearest(query, 1)));
    Decoded whole = command(bench, queries);
    Table.heading(
        "The nearest word to %,d typos, one thread".formatted(QUERIES),
        "Lucene " + Version.LATEST + ", warm");
    try (Directory index = index(words);
        DirectoryReader reader = DirectoryReader.open(index)) {
      Terms terms = MultiTerms.getTerms(reader, FIELD);
      for (int fewest : new int[] {MOST_EDITS, 0}) {
        Decoded lucene = Decoded.of(queries, () -> query -> fuzzy(terms, query, fewest));
        check(queries, warm, lucene);
        check(queries, whole, lucene);
        String how = fewest == 0 ? "0, then 1, then 2 edits" : "one search within 2 edits";
        Table.compare("warm, against " + how, warm.times(), lucene.times(), "> 1×");
        Table.compare("whole process, against " + how, whole.times(), lucene.times(), "");
      }
    }
  }

  private static Decoded command(Bench bench, List<String> queries)
      throws IOException, InterruptedException {
    Path input = Files.write(bench.cached("queries.txt"), queries);
    List<String> command =
        List.of(
            bench.weft(),
            "costs",
            "nearest",
            "levenshtein",
            input.toString(),
            "--lexicon=" + bench.spelling("words.txt"),
            "--case-sensitive",
            "--threads=1");
    List<String> rows = bench.run(command).lines();
    List<Double> samples = new ArrayList<>();
    for (int pass = 0; pass < Decoded.PASSES; pass++) {
      samples.add(bench.run(command).seconds());
    }
    return new Decoded(
        rows.stream().map(row -> row.split("\t", -1)[2]).toList(), new Times(samples));
  }

  private static Directory index(Lexicon words) throws IOException {
    Directory index = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(index, new IndexWriterConfig(new WhitespaceAnalyzer()))) {
      for (String word : words.words()) {
        writer.addDocument(List.of(new StringField(FIELD, word, Field.Store.NO)));
      }
      writer.forceMerge(1);
    }
    return index;
  }

  /**
   * Returns a nearest word or "", from searches within more and more edits. Like Weft's, a search
   * sees all words that tie.
   */
  private static String fuzzy(Terms terms, String query, int fewestEdits) {
    try {
      if (fewestEdits == 0 && terms.iterator().seekExact(new BytesRef(query))) {
        return query;
      }
      String best = "";
      for (int edits = Math.max(1, fewestEdits); edits <= MOST_EDITS && best.isEmpty(); edits++) {
        FuzzyTermsEnum found = new FuzzyTermsEnum(terms, new Term(FIELD, query), edits, 0, false);
        long least = Long.MAX_VALUE;
        for (BytesRef term = found.next(); term != null; term = found.next()) {
          // Lucene's boost is 1 less the distance over the shorter length.
          String word = term.utf8ToString();
          long distance =
              Math.round((1.0 - found.getBoost()) * Math.min(word.length(), query.length()));
          if (distance < least) {
            least = distance;
            best = word;
          }
        }
      }
      return best;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks that the answers are equally far, or that Lucene has none where Weft's is too far. */
  private static void check(List<String> queries, Decoded weft, Decoded lucene) {
    for (int i = 0; i < queries.size(); i++) {
      String query = queries.get(i);
      String theirs = lucene.answers().get(i);
      Table.agree(
          "the distance to " + query,
          Math.min(MOST_EDITS + 1, Levenshtein.distance(weft.answers().get(i), query)),
          theirs.isEmpty() ? MOST_EDITS + 1 : Levenshtein.distance(theirs, query),
          0);
    }
  }
}
