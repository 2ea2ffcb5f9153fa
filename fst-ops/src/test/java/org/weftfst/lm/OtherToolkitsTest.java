package org.weftfst.lm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.fst.FormatException;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;
import org.weftfst.text.ReadOptions;

/** The conventions and files of other toolkits. A slash in a text ends a line. */
class OtherToolkitsTest {
  private static final String UNK = "THE <UNK> SAT/THE CAT SAT/A <UNK> RAN/THE CAT RAN";

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private LanguageModel estimate(String text, Tokenizer tokens) throws IOException {
    return LanguageModel.estimate(
        new ByteArrayInputStream(text.replace('/', '\n').getBytes(UTF_8)),
        "text",
        tokens,
        2,
        ReadOptions.defaults().notices(notices::add));
  }

  private static String arpa(LanguageModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.write(out);
    return out.toString(UTF_8);
  }

  private static LanguageModel parse(String text) throws IOException {
    return LanguageModel.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "m");
  }

  private static double log10(LanguageModel model, String line) {
    return -model.cost(model.split(line)) / Math.log(10);
  }

  @ParameterizedTest
  @CsvSource({
    "SPACES, 我 爱 你, 我 爱 北京, 我|爱|北京",
    "SPACES, 我 爱 你, 我\u3000爱, 我|爱",
    "SPACES, 我 爱 你, 我爱<UNK>, 我|爱|<UNK>",
    "SPACES, a <space> c a t, c a t, c|a|t",
    "SPACES, a <space> c a t, a <space> c, a|<space>|c",
    "CHARS, a cat, a c, a| |c",
    "CHARS, a cat, a <space> c a, a|<space>|c|a",
    "CHARS, a cat, a<space>c, a|<space>|c",
    "CHARS, a <unk>, <unk>, <|u|n|k|>",
    "CHARS, cat/act, a c, a| |c"
  })
  void aLineIsSplitAsTheTextWasEvenAfterRoundTrips(
      Tokenizer tokens, String text, String line, String words) throws IOException {
    LanguageModel model = estimate(text, tokens);
    assertEquals(words, String.join("|", model.split(line)));
    assertEquals(words, String.join("|", parse(arpa(parse(arpa(model)))).split(line)));
  }

  @Test
  void withNoCommentASpaceIsAWordOnlyIfTheModelHasIt() throws IOException {
    LanguageModel model = parse(arpa(estimate("我 爱 你", Tokenizer.SPACES)).replaceFirst("#.*", ""));
    assertEquals(List.of("<s>", "我", "爱", "你", "</s>"), model.split("<s> 我 爱你 </s>"));
  }

  @Test
  void irstlmSkipsTheComment() throws IOException {
    Available.program("irstlm");
    String file = arpa(estimate("a b/b a a", Tokenizer.SPACES));
    Files.writeString(folder.resolve("with"), file);
    Files.writeString(folder.resolve("without"), file.substring(file.indexOf('\\')));
    String score = "echo '<s> a b </s>' | irstlm score-lm -lm=";
    assertEquals(Shell.run(folder, score + "without"), Shell.run(folder, score + "with"));
  }

  @Test
  void theSpellingsOfATextAreTheFiles() throws IOException {
    assertEquals(
        arpa(estimate(UNK.replace("UNK", "unk"), Tokenizer.SPACES)),
        arpa(estimate(UNK, Tokenizer.SPACES)));
    LanguageModel spelled = estimate("a <space> c a t", Tokenizer.SPACES);
    assertFalse(arpa(spelled).contains("U+"));
    LanguageModel plain = estimate("a cat", Tokenizer.CHARS);
    assertEquals(log10(plain, "a ca"), log10(plain, "a <space> c a"));
    assertEquals(log10(plain, "a ca"), log10(spelled, "a <space> c a"));
  }

  @Test
  void escapedSpellingsStayWordsOfTheirOwn() throws IOException {
    LanguageModel model =
        parse(
            "\\data\\\n"
                + "ngram 1=5\n"
                + "\\1-grams:\n"
                + "-1 </s>\n"
                + "-2 <unk>\n"
                + "-3 <U+003C>UNK>\n"
                + "-4 <space>\n"
                + "-5 <U+003C>space>\n"
                + "\\end\\\n");
    for (LanguageModel each : List.of(model, parse(arpa(model)))) {
      double expected = 3;
      for (String word : List.of("new", "<UNK>", " ", "<space>")) {
        assertEquals(expected++, each.cost(List.of(word)) / Math.log(10), 1e-9, word);
      }
    }
  }

  private void runIrstlm() throws IOException {
    Available.program("irstlm");
    Files.writeString(folder.resolve("text"), "<s> " + UNK.replace("/", " </s>\n<s> ") + " </s>\n");
    Shell.run(folder, "irstlm tlm -tr=text -n=2 -lm=wb -o=m");
  }

  @Test
  void irstlmsTwoUnknownWordsAreOne() throws IOException {
    runIrstlm();
    LanguageModel model = LanguageModel.read(folder.resolve("m"));
    List<Double> theirs =
        Shell.run(folder, "printf '<s>\\n<s> THE <UNK> SAT </s>\\n' | irstlm score-lm -lm=m")
            .lines()
            .map(Double::valueOf)
            .toList();
    for (String word : List.of("<UNK>", "<unk>", "DOG")) {
      assertEquals(theirs.get(1) - theirs.get(0), log10(model, "THE " + word + " SAT"), 1e-4);
    }
  }

  private void assertRefused(String advice) {
    String said =
        String.valueOf(
            assertThrows(FormatException.class, () -> LanguageModel.read(folder.resolve("x")))
                .getMessage());
    assertTrue(said.contains(advice), said);
  }

  /** IRSTLM's compile-lm aborts on a file name of under three characters. */
  @ParameterizedTest
  @CsvSource({
    "bzip2, bzip2 <m >x, unpack it with bzip2 -d",
    "xz, xz <m >x, compressed with xz",
    "xz, xz --format=lzma <m >x, compressed with lzma",
    "tar, tar czf x m, tar archive",
    "irstlm, irstlm compile-lm ./m ./x, compile-lm --text=yes",
    "irstlm, irstlm compile-lm ./m ./b; gzip <b >x, IRSTLM binary",
    "irstlm, irstlm quantize-lm m x, quantized",
    "irstlm, irstlm quantize-lm m q; irstlm compile-lm ./q ./x, quantized IRSTLM",
    "fstcompile, echo 0 | fstcompile >x, OpenFst machine"
  })
  void whatAnotherProgramWroteIsRefusedByName(String program, String command, String advice)
      throws IOException {
    Available.program(program);
    runIrstlm();
    Shell.run(folder, command);
    assertRefused(advice);
  }

  /** The heads are those of KenLM's binary_format.cc and Sphinx's ngram_model_trie.c. */
  @Test
  void aBinaryIsKnownByItsHead() throws IOException {
    for (List<String> format :
        List.of(
            List.of("mmap lm http://kheafield.com/code format version 5\n\0", "KenLM"),
            List.of("Trie Language Model\3\0", "sphinx_lm_convert"),
            List.of("\21\0\0\0Darpa Trigram LM\0", "sphinx_lm_convert"),
            List.of("\0\0\0\21Darpa Trigram LM\0", "sphinx_lm_convert"),
            List.of("SRILM_BINARY_NGRAM_002\n", "SRILM"),
            List.of("(\265/\375\0", "zstd"))) {
      Files.writeString(folder.resolve("x"), format.get(0), ISO_8859_1);
      assertRefused(format.get(1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "the 120/cat 7 | 1",
        "word\tcount/the\t120/cat\t7 | 1",
        "120 the/      7 cat | 1",
        "the,120/cat,7 | 1",
        "of the 1.5e-3/北京 0.25 | 1",
        "the 120 DT/cat 7 NN | 1",
        "it was 1984/the cat sat/we saw 3 | 0",
        "it was 1984./we saw 3. | 0",
        "room 101 | 0",
        "1 2 3/4 5 6 | 0",
        "BZh9 is a word | 0"
      })
  void onlyAListOfCountsDrawsANotice(String text, int expected) throws IOException {
    estimate(text, Tokenizer.SPACES);
    assertEquals(expected, notices.size());
  }
}
