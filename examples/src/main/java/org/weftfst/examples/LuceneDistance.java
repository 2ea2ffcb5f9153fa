package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.spell.DirectSpellChecker;
import org.apache.lucene.search.spell.StringDistance;
import org.apache.lucene.search.spell.SuggestWord;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/**
 * Ranks the suggestions of Lucene's spell checker by an edit model and word frequencies. Threads
 * may share it. For Solr, write a subclass whose public constructor takes no arguments.
 */
public class LuceneDistance implements StringDistance {
  static final String FIELD = "word";

  private final EditModel model;
  private final Lexicon words;

  /** Takes a model of p(typed | intended), and the index's terms with their counts. */
  public LuceneDistance(EditModel model, Lexicon words) {
    this.model = model.conditional();
    this.words = words;
  }

  /**
   * Returns a similarity from 0 to 1, higher for a better term and 0 for one that the lexicon
   * lacks. Lucene passes the query first, whereas a model takes the intended word first.
   */
  @Override
  public float getDistance(String query, String term) {
    double prior = words.cost(term);
    double cost =
        model
            .ranking()
            .map(by -> by.cost(term, query, Double.POSITIVE_INFINITY) + by.priorWeight() * prior)
            .orElseGet(() -> model.distance(term, query) + prior);
    return (float) (1 / (1 + cost));
  }

  /** Returns a spell checker that leaves the choice among its candidates to a distance. */
  public static DirectSpellChecker checker(StringDistance distance) {
    DirectSpellChecker checker = new DirectSpellChecker();
    checker.setDistance(distance);
    // The default of 0.5 would reject every term that costs more than 1 nat.
    checker.setAccuracy(0);
    // By default, five terms within one edit hide all those that are two edits away.
    checker.setMaxInspections(100);
    checker.setMinQueryLength(1);
    return checker;
  }

  /**
   * Takes training pairs, test pairs and a lexicon. Prints how often each distance puts the
   * intended word first, and how often that word is among Lucene's candidates at all.
   */
  public static void main(String[] args) throws IOException {
    List<Pair> train = Pairs.read(Path.of(args[0]));
    List<Pair> test = Pairs.read(Path.of(args[1]));
    Lexicon words = Lexicon.read(Path.of(args[2]));
    Lexicon uniform = Lexicon.of(words.words());
    try (Directory directory = index(words);
        IndexReader index = DirectoryReader.open(directory)) {
      DirectSpellChecker plain = new DirectSpellChecker();
      plain.setMinQueryLength(1);
      print("Lucene, default accuracy and maxInspections", plain, 1, index, test);
      DirectSpellChecker lucene = checker(DirectSpellChecker.INTERNAL_LEVENSHTEIN);
      print("Lucene", lucene, 1, index, test);
      for (EditModel model :
          List.of(ConditionalModel.trainer().train(train), EnsembleModel.trainer().train(train))) {
        String kind = model.kind();
        print(kind + ", equal counts", checker(new LuceneDistance(model, uniform)), 1, index, test);
        print(kind, checker(new LuceneDistance(model, words)), 1, index, test);
      }
      print("among the candidates", lucene, words.words().size(), index, test);
    }
  }

  /** Stands in for a real index: a word has one more document each time that its count doubles. */
  static Directory index(Lexicon words) throws IOException {
    double rarest =
        words.words().stream().mapToDouble(words::cost).filter(Double::isFinite).max().orElse(0);
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (String word : words.words()) {
        for (double left = rarest - words.cost(word); left >= 0; left -= Math.log(2)) {
          writer.addDocument(List.of(new StringField(FIELD, word, Field.Store.NO)));
        }
      }
    }
    return directory;
  }

  /** Prints the percentage of pairs whose intended word is among the first k suggestions. */
  private static void print(
      String name, DirectSpellChecker checker, int k, IndexReader index, List<Pair> test)
      throws IOException {
    int right = 0;
    for (Pair pair : test) {
      SuggestWord[] found = checker.suggestSimilar(new Term(FIELD, pair.output()), k, index);
      if (Arrays.stream(found).anyMatch(word -> word.string.equals(pair.input()))) {
        right++;
      }
    }
    System.out.printf(Locale.ROOT, "%s\t%.2f%n", name, 100.0 * right / test.size());
  }
}
