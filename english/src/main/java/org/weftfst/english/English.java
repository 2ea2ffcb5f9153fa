package org.weftfst.english;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.decode.Speller;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;

/**
 * A corrector of American and British English, and its parts. Each is loaded when first asked for,
 * and then kept.
 *
 * <pre>{@code
 * English.speller().correct("I dont know wich one")
 * }</pre>
 */
public final class English {
  /** It also lists short misspellings, with a count of 0. */
  private static final String WORDS = "words.txt.gz";

  private static final Supplier<EditModel> MODEL =
      new Lazy<>(() -> load("misspellings.weft.gz", EditModel::load));
  private static final Supplier<LanguageModel> LANGUAGE =
      new Lazy<>(() -> load("trigrams.lm", LanguageModel::load));
  private static final Supplier<Lexicon> LEXICON =
      new Lazy<>(() -> load(WORDS, (in, name) -> words(in, 1)));
  private static final Supplier<Speller> SPELLER = new Lazy<>(English::assemble);

  private interface Loader<T> {
    T load(InputStream in, String name) throws IOException;
  }

  /** This module uses no Guava, so that its jar works beside Spark's old one. */
  private static final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> loader;
    private @Nullable T value;

    Lazy(Supplier<T> loader) {
      this.loader = loader;
    }

    @Override
    public synchronized T get() {
      if (value == null) {
        value = loader.get();
      }
      return value;
    }
  }

  private English() {}

  /** Returns the speller. The first call loads its data, which takes a second or two. */
  public static Speller speller() {
    return SPELLER.get();
  }

  /**
   * Returns the edit model: p(typed | intended) for a word that is misspelled, by a slip of the
   * fingers or by sound. It knows the small letters a to z and the apostrophe.
   */
  public static EditModel model() {
    return MODEL.get();
  }

  /** Returns the words and names, with their frequencies. */
  public static Lexicon lexicon() {
    return LEXICON.get();
  }

  /** Returns the trigram model, of words in small letters with no punctuation. */
  public static LanguageModel languageModel() {
    return LANGUAGE.get();
  }

  private static Speller assemble() {
    // A failure here is met again below, since a supplier remembers only a result.
    Thread other =
        new Thread(
            () -> {
              try {
                languageModel();
                model();
              } catch (RuntimeException e) {
                return;
              }
            },
            "weft-english");
    other.setDaemon(true);
    other.start();
    Lexicon lexicon = load(WORDS, (in, name) -> words(in, 0));
    LanguageModel unlisted = load("unlisted.lm", LanguageModel::load);
    return Speller.of(model(), languageModel(), lexicon, unlisted);
  }

  /**
   * Reads lines of a word, a space and a count, without a lexicon reader's search for the layout.
   */
  private static Lexicon words(InputStream in, int leastCount) throws IOException {
    String text = new String(new GZIPInputStream(in, 1 << 16).readAllBytes(), UTF_8);
    Map<String, Integer> counts = new LinkedHashMap<>(text.length() / 9);
    for (int start = 0; start < text.length(); ) {
      int space = text.indexOf(' ', start);
      int end = text.indexOf('\n', space);
      int count = Integer.parseInt(text, space + 1, end, 10);
      if (count >= leastCount) {
        counts.put(text.substring(start, space), count);
      }
      start = end + 1;
    }
    return Lexicon.of(counts);
  }

  private static <T> T load(String name, Loader<T> loader) {
    try (InputStream in = English.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(name + " is missing from the jar of Weft's module english");
      }
      return loader.load(in, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
