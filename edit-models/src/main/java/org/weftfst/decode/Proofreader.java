package org.weftfst.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.fst.Fst;
import org.weftfst.internal.lines.Changes;
import org.weftfst.internal.lines.Line;
import org.weftfst.internal.lines.LinePrior;
import org.weftfst.internal.lines.LineSearch;
import org.weftfst.internal.lines.Prose;
import org.weftfst.internal.lines.TextRates;
import org.weftfst.symbols.Tokenizer;

/**
 * A {@link Speller} at work on one text, which it takes in parts. If each part is whole lines, the
 * result is that for the text at once. It belongs to one thread.
 */
public final class Proofreader {
  private static final int SUGGESTIONS = 10;
  private static final Pattern LINE = Pattern.compile("\\V+");

  private final LinePrior prior;
  private final LineSearch search;
  private final TextRates rates = new TextRates();

  Proofreader(LinePrior prior, LineSearch search) {
    this.prior = prior;
    this.search = search;
  }

  /** As {@link Speller#correct}, for the next part. */
  public String correct(String text) {
    StringBuilder corrected = new StringBuilder();
    int copied = 0;
    for (Correction each : check(text)) {
      corrected.append(text, copied, each.start()).append(each.replacement());
      copied = each.end();
    }
    return corrected.append(text, copied, text.length()).toString();
  }

  /** As {@link Speller#check}, for the next part, from whose start the offsets count. */
  public List<Correction> check(String text) {
    List<Correction> corrections = new ArrayList<>();
    for (Matcher found = LINE.matcher(text); found.find(); ) {
      Line line = Line.of(found.group(), prior.vocabulary);
      Prose prose = new Prose(line, prior);
      for (int from = 0; from < line.tokens().size(); ) {
        int to = prose.sentenceEnd(from);
        corrections.addAll(sentence(line, prose, from, to, found.start()));
        from = to;
      }
    }
    return corrections;
  }

  /** Checks the tokens [from, to) of a line that starts at an offset. */
  private List<Correction> sentence(Line line, Prose prose, int from, int to, int lineStart) {
    double[] discounts = new double[to - from];
    Arrays.setAll(
        discounts, at -> prose.discount(from + at) + rates.discount(prose.isKnown(from + at)));
    Line sentence = line.part(from, to);
    Changes changes =
        new Changes(search.search(sentence, discounts, prose.opens(from), prose.stopsBefore(to)));
    int offset = lineStart + line.start(from) - sentence.start(0);
    List<Correction> corrections = new ArrayList<>();
    BitSet changed = new BitSet();
    for (Changes.Span span : changes.spans()) {
      String original = sentence.text().substring(span.start(), span.end());
      List<Reading> suggestions = suggestions(changes.readings(span), original);
      if (!suggestions.isEmpty()) {
        corrections.add(
            new Correction(offset + span.start(), offset + span.end(), original, suggestions));
        changed.set(span.start(), span.end());
      }
    }
    int terms = 0;
    for (int at = from; at < to; at++) {
      terms += !changed.get(sentence.start(at - from)) && prose.isTerm(at) ? 1 : 0;
    }
    rates.add(to - from, corrections.size(), terms);
    return corrections;
  }

  /** Returns the likeliest readings, or none if the likeliest is what was typed. */
  private static List<Reading> suggestions(Fst<Double> readings, String original) {
    List<Reading> best = Hypotheses.best(readings, SUGGESTIONS + 1, Tokenizer.CHARS);
    return best.isEmpty() || best.get(0).text().equals(original)
        ? List.of()
        : best.stream()
            .filter(each -> !each.text().equals(original))
            .limit(SUGGESTIONS)
            .map(
                each ->
                    new Reading(
                        each.text(), Math.max(0, each.cost()), Math.min(1, Math.exp(-each.cost()))))
            .toList();
  }
}
