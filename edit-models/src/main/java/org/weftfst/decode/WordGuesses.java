package org.weftfst.decode;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.weftfst.edit.EditModel;

/** The words that a folded token may stand for, each with -ln p(token | word), remembered. */
final class WordGuesses {
  private static final int TOKENS_REMEMBERED = 100_000;

  /** A model of characters needs only to propose words, which a narrow search does. */
  private static final double BEAM = 9;

  private static final int WIDTH = 200;

  private final EditModel channel;
  private final LoadingCache<String, List<Candidate>> guesses;

  WordGuesses(EditModel channel, Vocabulary vocabulary, int count, boolean exact) {
    this.channel = channel;
    Function<String, Stream<String>> search;
    if (vocabulary.lexicon == null) {
      Decoder decoder = BeamDecoder.of(channel, OneWord.of(vocabulary.model)).beam(BEAM, WIDTH);
      search =
          token ->
              decoder.decode(token, count).stream().map(found -> LetterCase.fold(found.text()));
    } else {
      Corrector pruned = Corrector.of(channel, vocabulary.lexicon);
      Corrector corrector = exact ? pruned.exact() : pruned;
      search = token -> corrector.correct(token, count).stream().map(Candidate::text);
    }
    guesses =
        CacheBuilder.newBuilder()
            .maximumSize(TOKENS_REMEMBERED)
            .build(
                CacheLoader.from(
                    token ->
                        search
                            .apply(token)
                            .distinct()
                            .filter(word -> Line.isWord(word) && !word.equals(token))
                            .map(word -> new Candidate(word, channel.distance(word, token)))
                            .toList()));
  }

  /** Returns the guesses other than the token itself. */
  List<Candidate> others(String token) {
    try {
      return guesses.getUnchecked(token);
    } catch (UncheckedExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  double copyCost(String token) {
    return channel.distance(token, token);
  }
}
