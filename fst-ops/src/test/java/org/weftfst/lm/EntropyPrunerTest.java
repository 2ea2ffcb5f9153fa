package org.weftfst.lm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.lm.BinaryModelsTest.read;
import static org.weftfst.lm.BinaryModelsTest.saved;
import static org.weftfst.lm.BinaryModelsTest.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EntropyPrunerTest {
  /** A model as its ARPA file lists it, in plain probabilities. */
  private record Table(Map<List<String>, Double> listed, Map<List<String>, Double> backoff) {
    static Table of(LanguageModel model) throws IOException {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      model.write(out);
      Table table = new Table(new HashMap<>(), new HashMap<>());
      for (String line : out.toString(UTF_8).lines().filter(row -> row.contains("\t")).toList()) {
        String[] fields = line.replace("-inf", "-Infinity").split("\t", -1);
        List<String> ngram = List.of(fields[1].split(" ", -1));
        table.listed.put(ngram, Math.pow(10, Double.parseDouble(fields[0])));
        if (fields.length > 2) {
          table.backoff.put(ngram, Math.pow(10, Double.parseDouble(fields[2])));
        }
      }
      return table;
    }

    List<String> words() {
      return listed.keySet().stream()
          .filter(ngram -> ngram.size() == 1 && !ngram.contains("<s>"))
          .map(ngram -> ngram.get(0))
          .toList();
    }

    double p(List<String> history, String word) {
      List<String> ngram = new ArrayList<>(history);
      ngram.add(word);
      Double own = listed.get(ngram);
      return own != null
          ? own
          : backoff.getOrDefault(history, 1.0) * p(history.subList(1, history.size()), word);
    }

    double sum(List<String> history) {
      return words().stream().mapToDouble(word -> p(history, word)).sum();
    }

    /** Removes an n-gram, makes its history sum to 1 again, and sums over every word. */
    double relativeEntropyWithout(List<String> ngram) {
      List<String> history = ngram.subList(0, ngram.size() - 1);
      Table other = new Table(new HashMap<>(listed), new HashMap<>(backoff));
      other.listed.remove(ngram);
      other.backoff.put(history, 0.0);
      double kept = other.sum(history);
      other.backoff.put(history, 1.0);
      other.backoff.put(history, (1 - kept) / (other.sum(history) - kept));
      double weight = 1;
      for (int at = 0; at < history.size(); at++) {
        weight *= p(history.subList(0, at), history.get(at).replace("<s>", "</s>"));
      }
      return weight
          * words().stream()
              .mapToDouble(w -> p(history, w) * Math.log(p(history, w) / other.p(history, w)))
              .sum();
    }

    void assertNormalized() {
      listed.keySet().forEach(history -> assertEquals(1, sum(history), 1e-9, history.toString()));
    }
  }

  @Test
  void whatStaysIsWhatRelativeEntropySaysAndStillSumsToOne() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      LanguageModel model = LanguageModel.estimate(text(seed, 25, 5), 2 + seed % 3);
      // A model pruned before has n-grams whose suffixes are gone.
      model = seed < 6 ? model : model.prune(1e-4);
      Table table = Table.of(model);
      Map<List<String>, Double> rise = new HashMap<>();
      for (List<String> ngram : table.listed.keySet()) {
        rise.put(ngram, ngram.size() == 1 ? 9 : Math.expm1(table.relativeEntropyWithout(ngram)));
      }
      Set<Integer> sizes = new HashSet<>();
      for (double threshold = 1e-6; threshold < 1; threshold *= 2) {
        Set<List<String>> expected = new HashSet<>();
        for (Map.Entry<List<String>, Double> each : rise.entrySet()) {
          for (int n = 1; each.getValue() >= threshold && n <= each.getKey().size(); n++) {
            expected.add(each.getKey().subList(0, n));
          }
        }
        Table pruned = Table.of(model.prune(threshold));
        assertEquals(expected, pruned.listed.keySet());
        pruned.listed.forEach((ngram, p) -> assertEquals(table.listed.get(ngram), p));
        pruned.assertNormalized();
        assertEquals(pruned, Table.of(model.pruneToSize(expected.size()).prune(0)));
        sizes.add(expected.size());
      }
      assertTrue(sizes.size() > 3);
    }
  }

  @Test
  void everyCountCanBeHadEvenAmongTies() throws IOException {
    LanguageModel model =
        LanguageModel.estimate(List.of(List.of("a", "b", "c"), List.of("d", "e", "f")), 4);
    for (long count = 9; count < model.ngramCount(); count++) {
      Table pruned = Table.of(model.pruneToSize(count));
      assertEquals(count, pruned.listed.size());
      pruned.assertNormalized();
    }
    assertSame(model, model.pruneToSize(model.ngramCount()));
    assertSame(model, model.pruneToSize(1L << 32));
    assertThrows(IllegalArgumentException.class, () -> model.pruneToSize(8));
    assertThrows(IllegalArgumentException.class, () -> model.prune(Double.NaN));
  }

  @Test
  void aLoadedModelIsPrunedAsItsOwnArpaFileIs() throws IOException {
    LanguageModel loaded = read(saved(LanguageModel.estimate(text(1, 50, 8), 3)));
    ByteArrayOutputStream arpa = new ByteArrayOutputStream();
    loaded.write(arpa);
    assertEquals(
        Table.of(read(arpa.toByteArray()).prune(1e-3)).listed.keySet(),
        Table.of(loaded.prune(1e-3)).listed.keySet());
  }

  /** After a, the listed words have over 1. After b they have under 1, but no other is possible. */
  @Test
  void aHistoryThatNoBackoffWeightCanMendIsScaled() throws IOException {
    String arpa =
        "\\data\\/ngram 2=5/\\1-grams:/0 <s>/-0.3 </s>/-0.6 a -1/-0.6 b/\\2-grams:/-0.1 a a/"
            + "-0.2 a b/-1 b a/-1 b b/-1 b </s>/\\end\\";
    Table pruned = Table.of(read(arpa.replaceAll("(?<!<)/", "\n").getBytes(UTF_8)).prune(0));
    assertEquals(1, pruned.sum(List.of("a")), 1e-9);
    assertEquals(1, pruned.sum(List.of("b")), 1e-9);
  }
}
