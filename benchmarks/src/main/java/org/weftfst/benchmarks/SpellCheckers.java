package org.weftfst.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.spell.DirectSpellChecker;
import org.apache.lucene.search.spell.SuggestWord;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.weftfst.lexicon.Lexicon;

/** The peers in spelling correction: Aspell, and Lucene's DirectSpellChecker. */
final class SpellCheckers {
  static final List<String> ASPELL = List.of("aspell", "-a", "-d", "en_US", "--encoding=utf-8");

  private SpellCheckers() {}

  /** Writes lines for Aspell. A caret keeps it from reading one as a command. */
  static Path aspellInput(Bench bench, List<String> lines) throws IOException, InterruptedException {
    Bench.require("aspell", "aspell and aspell-en");
    if (!bench.run(List.of("aspell", "dicts")).lines().contains("en_US")) {
      throw new IOException("Aspell's en_US is missing: install Debian's aspell-en");
    }
    return Files.write(bench.cached("quoted"), lines.stream().map(line -> "^" + line).toList());
  }

  /** Times Aspell's lists, less its start. */
  static Decoded aspell(Bench bench, List<String> queries) throws IOException, InterruptedException {
    Path input = aspellInput(bench, queries);
    double startUp = bench.run(ASPELL).seconds();
    List<Double> samples = new ArrayList<>();
    List<String> lines = List.of();
    for (int pass = 0; pass < Decoded.PASSES; pass++) {
      Bench.Run run = bench.run(ASPELL, input);
      samples.add(run.seconds() - startUp);
      lines = run.lines();
    }
    // After a banner, each reply ends in a blank line. Suggestions are "& word 2 0: one, two".
    List<String> answers = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).isEmpty()) {
        String reply = lines.get(i - 1);
        answers.add(
            reply.startsWith("&") ? reply.split(": |, ", -1)[1].toLowerCase(Locale.ROOT) : "");
      }
    }
    Table.agree("the number of answers", queries.size(), answers.size(), 0);
    return new Decoded(answers, new Times(samples));
  }

  /** Times one answer from Lucene, which must share some first letters with the query. */
static Decoded lucene(Lexicon words, List<String> queries, int minPrefix) throws IOException {
    double rarest = words.words().stream().mapToDouble(words::cost).max().orElseThrow();
    try (Directory index = new ByteBuffersDirectory()) {
      try (IndexWriter writer =
          new IndexWriter(index, new IndexWriterConfig(new WhitespaceAnalyzer()))) {
        for (String word : words.words()) {
          // A word's number of documents grows with the logarithm of its count.
          for (double left = rarest - words.cost(word); left >= 0; left -= Math.log(2)) {
            writer.addDocument(List.of(new StringField("word", word, Field.Store.NO)));
          }
        }
        writer.forceMerge(1);
      }
      DirectSpellChecker checker = new DirectSpellChecker();
      checker.setMinPrefix(minPrefix);
      checker.setMinQueryLength(1);
      try (DirectoryReader reader = DirectoryReader.open(index)) {
        return Decoded.of(
            queries,
            () ->
                query -> {
                  try {
                    SuggestWord[] found =
                        checker.suggestSimilar(new Term("word", query), 1, reader);
                    return found.length == 0 ? "" : found[0].string;
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                });
      }
    }
  }
}
