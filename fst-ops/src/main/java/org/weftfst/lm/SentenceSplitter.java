package org.weftfst.lm;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Splits a line into a model's words. If those are all characters, they do not show whether a space
 * in the text was a word or only parted two, so a comment in the ARPA file says.
 *
 * @param source how the model's text was split, or null if that is not known
 */
record SentenceSplitter(SymbolTable symbols, @Nullable Tokenizer source) {
  private static final Pattern MARK = Pattern.compile("<[^<>\\s]+>");
  private static final Pattern BLANK = Pattern.compile("\\p{IsWhite_Space}");
  private static final Pattern SPACE_APART =
      Pattern.compile("\\s" + Vocabulary.SPACE + "(?!\\S)|^" + Vocabulary.SPACE + "\\s");

  /** Returns the comment that records a source. Other toolkits skip it. */
  static String comment(Tokenizer source) {
    return "# tokens: " + (source == Tokenizer.CHARS ? "chars" : "spaces");
  }

  /** Returns what goes before an ARPA file's data: nothing, if the words show the source. */
  String preamble() {
    boolean shown =
        symbols.tokenizer() == Tokenizer.SPACES || (source == Tokenizer.CHARS && has(" "));
    return source == null || shown ? "" : comment(source) + "\n";
  }

  List<String> split(String line) {
    if (symbols.tokenizer() == Tokenizer.SPACES
        || (source == Tokenizer.SPACES && BLANK.matcher(line.strip()).find())) {
      return Tokenizer.SPACES.split(line);
    }
    boolean spaced =
        source == Tokenizer.SPACES
            || (source == null && !has(" "))
            || SPACE_APART.matcher(line).find();
    List<String> words = new ArrayList<>();
    int from = 0;
    // A model that has the bracket learned from text in which marks were spelled out.
    for (Matcher mark = MARK.matcher(line); (spaced || !has("<")) && mark.find(); ) {
      if (has(mark.group()) || Vocabulary.MARKS.contains(mark.group())) {
        words.addAll(Tokenizer.CHARS.split(line.substring(from, mark.start())));
        words.add(mark.group());
        from = mark.end();
      }
    }
    words.addAll(Tokenizer.CHARS.split(line.substring(from)));
    return words.stream().filter(word -> !spaced || !BLANK.matcher(word).matches()).toList();
  }

  private boolean has(String word) {
    return symbols.find(word) > 0;
  }
}
