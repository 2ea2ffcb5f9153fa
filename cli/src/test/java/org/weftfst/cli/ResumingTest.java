package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.cli.command.Console;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.pairs.Pair;

class ResumingTest {
  private static final String PAIRS = "a b c\ta b d\na b\tb\nc a b\tc b a\n";

  @TempDir Path folder;

  /** A word that begins with @ is a file in the folder. */
  private Run weft(String command) {
    return Run.weft(
        PAIRS,
        Stream.of(command.split(" +", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  private double cost(String file) throws IOException {
    return EditModel.load(folder.resolve(file)).distance("c a b", "c b a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ensemble",
        "contextual --window 0,2,1 --no-backoff",
        "contextual --window 0,1,1 --global",
        "conditional --source-tokens spaces --target-tokens spaces",
        "neural --networks 2",
        "joint",
        "transposing",
        "pair-hmm --states 2",
        "length --with-lengths"
      })
  void trainingGoesOnFromAFileWithOrWithoutItsFlags(String flags) throws IOException {
    weft("train --iterations 1 --checkpoint @kept -o @first --model " + flags).succeeds();
    assertEquals(cost("first"), cost("kept"));
    weft("train --iterations 0 --start-from @kept -o @same").succeeds();
    assertEquals(cost("first"), cost("same"), 1e-9);
    weft("train --iterations 3 --start-from @kept -o @again --model " + flags).succeeds();
    weft("train --iterations 3 --start-from @kept --checkpoint @kept -o @kept").succeeds();
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("again")), Files.readAllBytes(folder.resolve("kept")));
    assertTrue(cost("again") != cost("first"));
  }

  @Test
  void aLexiconIsRefusedWhereItWouldBeIgnored() throws IOException {
    Files.writeString(folder.resolve("words"), "other 3\n");
    weft("train --model ngram --lexicon @words -o @new").fails(2, "does not apply");
    weft("train --lexicon @words -o @new").fails(1, "held-out pairs whose x it lists");
    weft("train --iterations 1 -o @first").succeeds();
    weft("train --start-from @first --lexicon @words -o @new").fails(1, "give dev pairs");
  }

  @Test
  void whatCannotGoOnIsRefused() {
    weft("train --model ngram -o @ngram").succeeds();
    weft("train --model contextual -o @contextual").succeeds();
    weft("mix @contextual @contextual -o @mixture").succeeds();
    weft("train --start-from @ngram -o @new").fails(1, "train it anew");
    weft("train --start-from @mixture -o @new").fails(1, "the models that it was made of");
    weft("train --model ngram --checkpoint @kept -o @new").fails(2, "does not apply");
    weft("train --checkpoint - -o @new").fails(2, "needs a file");
    weft("train --checkpoint @no/kept -o @new").fails(1, "directory does not exist");
    String going = "train --start-from @contextual -o @new ";
    weft(going + "--model joint").fails(2, "where it is contextual");
    weft(going + "--window 0,1,0").fails(2, "where it is 1,2,1");
    weft(going + "--source-tokens spaces").fails(2, "where it is chars");
    weft(going + "--seed 1").fails(2, "at random");
    weft(going + "--no-backoff").fails(1, "has backoff");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "train @in -o @in",
        "train --dev @in -o @in",
        "train @in -o @out --checkpoint @in",
        "classifier train @in -o @in",
        "lm @in -o @in",
        "lm export @in -o @in",
        "export @in -o @in",
        "costs derive @in -o @in",
        "costs export @in -o @in"
      })
  void anOutputNeverReplacesAnInputOfAnotherKind(String command) throws IOException {
    Files.writeString(folder.resolve("in"), PAIRS);
    weft(command).fails(1, "is also an input");
    assertEquals(PAIRS, Files.readString(folder.resolve("in")));
  }

  @Test
  void aStringTooLongIsRefusedWithItsLine() throws IOException {
    weft("train --model joint -o @m").succeeds();
    Files.writeString(folder.resolve("long"), "a\ta\n" + "a".repeat(30_000) + "\ta\n");
    weft("train @long -o @other").fails(1, "long:2:");
    weft("eval @m @long").fails(1, "long:2:");
  }

  @Test
  void aCheckpointThatCannotBeWrittenIsReportedOnce() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Checkpoints lost =
        new Checkpoints(
            folder.resolve("gone/kept"),
            new Console(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false));
    EditModel model = JointModel.trainer().train(List.of(new Pair("a", "b")));
    lost.offer(() -> model);
    lost.offer(() -> model);
    assertEquals(
        1,
        err.toString(StandardCharsets.UTF_8)
            .lines()
            .filter(line -> line.contains("training goes on"))
            .count());
  }
}
