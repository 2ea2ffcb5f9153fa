package org.weftfst.costs;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.weftfst.decode.Candidate;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.graph.Trie;
import org.weftfst.internal.search.TrieWalk;
import org.weftfst.internal.unicode.Spellings;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;

/**
 * Finds the words x of a dictionary with the least distance to a noisy string y. The answers are
 * those of scoring every word. Counts only order words at equal distances: the commoner first, and
 * then the earlier. A recognizer is safe to share among threads.
 *
 * <p>A query's capitals are not edits, and its answers come back with them, unless the costs name
 * one of them or the recognizer is {@linkplain #caseSensitive case-sensitive}.
 *
 * <p>It walks a prefix tree depth first, one row of distances a node, and leaves a branch whose
 * lower bound is above a radius. The radius grows until it holds enough words. A node takes O(|y|)
 * time, and each pass visits at worst the whole tree.
 */
public final class Recognizer {
  /** Sums of the same costs in another order differ by less than this share. */
  private static final double ROUNDING = 1e-12;

  private record Found(int word, double cost) {}

  private final CostDistance distance;
  private final List<String> words;
  private final List<String> symbols;
  private final Trie trie;
  private final Spellings spellings;

  /** By node, a word that ends there, and by word, another with the same symbols; -1 for none. */
  private final int[] wordAt;

  private final int[] nextWord;

  /** By node, how many more symbols the shortest and the longest word through it have. */
  private final int[] fewestMore;

  private final int[] mostMore;

  private Recognizer(CostDistance distance, Lexicon lexicon) {
    this.distance = distance;
    words = commonestFirst(lexicon);
    Object2IntMap<String> labels = new Object2IntLinkedOpenHashMap<>();
    labels.defaultReturnValue(-1);
    List<int[]> strings = new ArrayList<>(words.size());
    for (String word : words) {
      strings.add(labelled(distance.tokenizer().split(word), labels));
    }
    trie = new Trie(strings);
    symbols = List.copyOf(labels.keySet());
    spellings =
        distance.tokenizer() == Tokenizer.CHARS
            ? new Spellings(
                words,
                word -> Double.isFinite(lexicon.cost(word)),
                symbols,
                distance instanceof EditCosts table ? table.symbols() : List.of())
            : Spellings.LITERAL;
    wordAt = new int[trie.nodeCount()];
    Arrays.fill(wordAt, -1);
    nextWord = new int[words.size()];
    for (int word = 0; word < nextWord.length; word++) {
      nextWord[word] = wordAt[trie.end[word]];
      wordAt[trie.end[word]] = word;
    }
    fewestMore = new int[wordAt.length];
    mostMore = new int[wordAt.length];
    for (int node = wordAt.length - 1; node >= 0; node--) {
      fewestMore[node] = wordAt[node] >= 0 ? 0 : Integer.MAX_VALUE;
      for (int child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
        fewestMore[node] = Math.min(fewestMore[node], fewestMore[child] + 1);
        mostMore[node] = Math.max(mostMore[node], mostMore[child] + 1);
      }
    }
  }

  private static List<String> commonestFirst(Lexicon lexicon) {
    List<Candidate> listed = new ArrayList<>(lexicon.words().size());
    lexicon.words().forEach(word -> listed.add(new Candidate(word, lexicon.cost(word))));
    listed.sort(Comparator.comparingDouble(Candidate::cost));
    return List.copyOf(Lists.transform(listed, Candidate::text));
  }

  /** Returns a string's labels, and gives each new symbol the next. */
  private static int[] labelled(List<String> string, Object2IntMap<String> labels) {
    int[] labelled = new int[string.size()];
    for (int at = 0; at < labelled.length; at++) {
      labelled[at] = labels.getInt(string.get(at));
      if (labelled[at] < 0) {
        labelled[at] = labels.size();
        labels.put(string.get(at), labelled[at]);
      }
    }
    return labelled;
  }

  private Recognizer(Recognizer other, Spellings spellings) {
    distance = other.distance;
    words = other.words;
    symbols = other.symbols;
    trie = other.trie;
    wordAt = other.wordAt;
    nextWord = other.nextWord;
    fewestMore = other.fewestMore;
    mostMore = other.mostMore;
    this.spellings = spellings;
  }

  /** Returns a recognizer of a lexicon's words. */
  public static Recognizer of(CostDistance distance, Lexicon lexicon) {
    return new Recognizer(distance, lexicon);
  }

  /** Returns a recognizer to which a capital is a symbol like any other. */
  public Recognizer caseSensitive() {
    return new Recognizer(this, Spellings.LITERAL);
  }

  /**
   * Returns the k nearest words with their distances, nearest first; fewer if the rest are
   * infinitely far.
   */
  public List<Candidate> nearest(String y, int k) {
    checkArgument(k > 0, "cannot find %s words; ask for 1 or more", k);
    return search(y, k).stream().limit(k).toList();
  }

  /** Returns all the words that share the least distance, up to rounding. */
  public List<Candidate> allNearest(String y) {
    List<Candidate> found = search(y, 1);
    return found.stream()
        .filter(each -> each.cost() <= found.get(0).cost() * (1 + ROUNDING))
        .toList();
  }

  private List<Candidate> search(String y, int k) {
    return spellings.search(
        y,
        k,
        (form, n) -> new Search(form, n).run(),
        Candidate::text,
        Candidate::cost,
        Candidate::new);
  }

  private final class Search extends TrieWalk {
    private final PrefixRows rows;
    private final int wanted;
    private final List<Found> found = new ArrayList<>();

    /** The least distances found, as many as are wanted, the greatest on top. */
    private final PriorityQueue<Double> least = new PriorityQueue<>(Comparator.reverseOrder());

    private double radius;
    private double nearestLeftOut;

    Search(String y, int wanted) {
      super(Recognizer.this.trie, mostMore[0], false);
      this.wanted = wanted;
      rows = distance.rows(symbols, Limits.query(distance.tokenizer(), y));
    }

    /** Returns the words wanted, and those that tie with the last. */
    List<Candidate> run() {
      pass();
      while (least.size() < wanted && Double.isFinite(nearestLeftOut)) {
        radius = Math.max(nearestLeftOut, 1.4 * radius);
        pass();
      }
      return found.stream()
          .filter(each -> isWithinRadius(each.cost))
          .sorted(Comparator.comparingDouble(Found::cost).thenComparingInt(Found::word))
          .map(each -> new Candidate(words.get(each.word), each.cost))
          .toList();
    }

    private void pass() {
      found.clear();
      least.clear();
      nearestLeftOut = Double.POSITIVE_INFINITY;
      walk(0);
    }

    @Override
    protected void visit(int node, int depth) {
      double bound = 0;
      if (depth > 0) {
        rows.fill(path, depth);
        // The bound is lowered so that its own rounding loses no tie.
        bound = rows.bound(depth, fewestMore[node], mostMore[node]) * (1 - ROUNDING);
      }
      if (isWithinRadius(bound)) {
        collect(node, depth);
        for (int child = trie.firstChild[node + 1] - 1; child >= trie.firstChild[node]; child--) {
          offer(child, bound, depth);
        }
      }
    }

    @Override
    protected boolean admits(double bound, int depth) {
      return isWithinRadius(bound);
    }

    private void collect(int node, int depth) {
      double cost = rows.distance(depth);
      for (int word = wordAt[node]; word >= 0 && isWithinRadius(cost); word = nextWord[word]) {
        found.add(new Found(word, cost));
        least.add(cost);
        if (least.size() > wanted) {
          least.remove();
        }
        if (least.size() == wanted) {
          radius = least.element();
        }
      }
    }

    private boolean isWithinRadius(double cost) {
      if (cost <= radius * (1 + ROUNDING) && Double.isFinite(cost)) {
        return true;
      }
      nearestLeftOut = Math.min(nearestLeftOut, cost);
      return false;
    }
  }
}
