package org.weftfst.edit;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.totalWeight;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.weftfst.build.FstBuilder;
import org.weftfst.decode.BeamDecoder;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel.Property;
import org.weftfst.fst.Fst;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.paths.FstPaths;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;
import org.weftfst.testing.Seeded;

class MachineModelTest {
  private static final Lexicon WORDS = Lexicon.of(Tables.allStrings("abcé", 3));

  private static EditModel reloaded(EditModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    model.save(bytes);
    return EditModel.load(new ByteArrayInputStream(bytes.toByteArray()), "m");
  }

  private static void assertRefused(String part, Executable call) {
    String message =
        String.valueOf(assertThrows(IllegalArgumentException.class, call).getMessage());
    assertTrue(message.contains(part), message);
  }

  @Test
  void aTrainedCascadeHasTheProbabilitiesOfBruteForceAndDoesAllThatAModelDoes() throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed * 7919L);
      RandomCascade cascade = new RandomCascade(random, Normalization.values()[seed % 3]);
      TrainedFst trained =
          cascade.trainer().iterations(0).train(List.of(new Pair("ab", "ab"), new Pair("a", "bb")));
      MachineModel model = (MachineModel) reloaded(trained.asEditModel());
      assertEquals(trained.weights(), model.weights());
      assertEquals(cascade.normalization, model.normalization());
      String x = Tables.string(random, "ab", 3);
      String y = Tables.string(random, "ab", 3);
      double distance = -Math.log(cascade.probability(x, y));
      assertEquals(distance, model.distance(x, y), 1e-9);
      assertEquals(distance, totalWeight(model.alignments(x, y)), 1e-9);
      assertEquals(distance, totalWeight(compose(model.outputs(x), acceptor(y))), 1e-9);
      Alignment best = model.align(x, y);
      assertEquals(
          FstPaths.shortestPath(model.alignments(x, y)).orElseThrow().weight(), best.cost(), 1e-9);
      assertEquals(
          x + y,
          best.edits().stream().map(Edit::input).collect(joining())
              + best.edits().stream().map(Edit::output).collect(joining()));
      assertEquals(distance, MixtureModel.uniform(List.of(model, model)).distance(x, y), 1e-9);
      assertTrue(Double.isFinite(model.distance(x, model.sample(x, random))));
      assertEquals(
          Tables.allStrings("ab", 6).stream()
              .mapToDouble(output -> model.distance(x, output))
              .min()
              .orElseThrow(),
          Rewriter.of(model).rewrite(x, 1).get(0).cost(),
          1e-9);
      assertEquals(
          WORDS.words().stream()
              .mapToDouble(word -> WORDS.cost(word) + model.conditional().distance(word, y))
              .min()
              .orElseThrow(),
          Corrector.of(model, WORDS).exact().correct(y, 1).get(0).cost(),
          1e-9);
      assertTrue(
          model.drawing().source().startsWith("digraph") && model.describe(9).contains("silent"));
    }
  }

  @Seeded
  void aConditionalModelsMachineCorrectsAsItDoes(@ForAll long seed) {
    Random random = new Random(seed);
    List<Pair> pairs =
        Stream.concat(Tables.pairs(random, 5).stream(), Stream.of(new Pair("abcd", "abcd")))
            .toList();
    ConditionalModel model =
        ConditionalModel.trainer().seed(seed).iterations(2).threads(1).train(pairs);
    MachineModel machine = MachineModel.of(model.toFst());
    assertTrue(machine.has(Property.MEMORYLESS));
    String y = Tables.string(random, "abcdé", 4);
    List<Candidate> expected = Corrector.of(model, WORDS).correct(y, 3);
    List<Candidate> found = Corrector.of(machine, WORDS).correct(y, 3);
    for (int rank = 0; rank < 3; rank++) {
      String x = found.get(rank).text();

      assertEquals(expected.get(rank).cost(), found.get(rank).cost(), 1e-9);
      assertEquals(model.distance(x, y), machine.distance(x, y), 1e-9);
    }
  }

  @Seeded
  void unknownSymbolsCostWhatTheMachineForThemSays(@ForAll long seed) {
    Random random = new Random(seed);
    EditModel source =
        random.nextBoolean()
            ? Tables.model(random).conditional()
            : TransposingModel.trainer().iterations(1).threads(1).train(Tables.pairs(random, 4));
    MachineModel model = MachineModel.of(source.toFst());
    String x = Tables.string(random, "abdé?", 4);
    String y = Tables.string(random, "abdé?", 4);
    double distance =
        totalWeight(compose(acceptor(x), model.toFst(Tokenizer.CHARS.split(x + y)), acceptor(y)));
    assertEquals(distance, model.distance(x, y), 1e-9);
    if (model.has(Property.MEMORYLESS)) {
      assertEquals(distance, model.memoryless().distance(x, y), 1e-9);
    }
  }

  @Test
  void aMachineThatReadsAheadGetsAFirstPassThatCopies() {
    List<Pair> pairs =
        Tables.allStrings("abc", 4).stream().map(x -> new Pair(x, x.replace("aa", "a"))).toList();
    ContextualModel source = ContextualModel.trainer().window(1, 1, 0).l2(0.1).train(pairs);
    MachineModel model = MachineModel.of(source.toFst());
    assertEquals(source.distance("baac", "bac"), model.distance("baac", "bac"), 1e-9);
    assertTrue(model.memoryless().probability("b", "b") > 0.9);
    assertEquals(
        "baac",
        Corrector.of(model, Lexicon.of(List.of("baac", "bbac", "cac")))
            .correct("bac", 1)
            .get(0)
            .text());
  }

  @Test
  void rhoArcsServeAnySymbolAndTokensAreInferred() {
    MachineModel model =
        MachineModel.of(
            FstBuilder.of(REAL)
                .arc(0, 0, "ph", "f", 0.75)
                .arc(0, 0, "ph", "ph", 0.25)
                .arc(0, 0, "<rho>", "<rho>")
                .accept(0)
                .build());
    assertEquals(Tokenizer.SPACES, model.inputTokenizer());
    assertEquals(-Math.log(0.75), model.distance("ph oh f", "f oh f"), 1e-12);
    assertEquals(Double.POSITIVE_INFINITY, model.distance("oh", "ah"));
    assertEquals("f oh", Rewriter.of(model).rewrite("ph oh", 1).get(0).text());
  }

  @Seeded
  void aTopologyStartsFromItsOwnWeights(@ForAll long seed) {
    Random random = new Random(seed);
    MemorylessModel model = Tables.model(random);
    Normalization own = model.has(Property.JOINT) ? Normalization.JOINT : Normalization.CONDITIONAL;
    Pair pair =
        new Pair(String.join("", model.inputs.symbols()), String.join("", model.outputs.symbols()));
    FstTrainer trainer = TrainableFst.of(model.toFst()).trainer(own).threads(1);
    double before = model.distance(pair.input(), pair.output());
    assertEquals(
        before,
        trainer.iterations(0).train(List.of(pair)).distance(pair.input(), pair.output()),
        1e-9);
    assertTrue(
        trainer.iterations(1).train(List.of(pair)).distance(pair.input(), pair.output()) < before);
  }

  @Test
  void aStateThatIsNotFinalKeepsItsWeightsAndParallelArcsGetTheirOwn() {
    Fst<Double> fst =
        FstBuilder.of(REAL)
            .arc(0, 0, "", "x", 0.1)
            .arc(0, 1, "a", "y", 0.6)
            .arc(0, 1, "a", "y", 0.3)
            .accept(1)
            .build();
    TrainedFst start =
        TrainableFst.of(fst)
            .trainer(Normalization.CONDITIONAL)
            .iterations(0)
            .train(List.of(new Pair("a", "y")));
    assertEquals(-Math.log(0.09), start.distance("a", "xy"), 1e-12);
    assertEquals(Set.of("0>0 :x", "0>1 a:y", "0>1 a:y #2", "1 stop"), start.weights().keySet());
  }

  @Test
  void aDivergentCycleOnADeadEndDoesNotStopTraining() {
    TrainedFst model =
        TrainableFst.builder()
            .arc(0, 0, "a", "a", "f")
            .arc(0, 0, "a", "b")
            .arc(0, 1, "a", "a")
            .arc(1, 1, "", "a")
            .arc(1, 0, "c", "")
            .accept(0)
            .build()
            .trainer(Normalization.GLOBAL)
            .l2(0)
            .tolerance(1e-12)
            .train(List.of(new Pair("a", "a", 3), new Pair("a", "b")));
    assertEquals(-Math.log(0.75), model.distance("a", "a"), 1e-6);
  }

  @Test
  void aMachineThatCannotServeIsRefusedWithTheReason() {
    assertRefused(
        "symbol tables",
        () -> MachineModel.of(FstBuilder.of(LOG).arc(0, 0, 1, 1).accept(0).build()));
    assertRefused("a path", () -> MachineModel.of(FstBuilder.of(LOG).arc(0, 0, "a", "a").build()));
    assertRefused(
        "read nothing",
        () -> MachineModel.of(FstBuilder.of(LOG).arc(0, 0, "", "a").accept(0).build()));
    assertRefused(
        "read and write nothing",
        () ->
            MachineModel.of(
                FstBuilder.of(LOG).arc(0, 0, "", "").accept(0).build(), Normalization.GLOBAL));
    assertRefused(
        "read nothing",
        () ->
            MachineModel.of(
                FstBuilder.of(LOG).arc(0, 0, "", "a").accept(0).build(), Normalization.GLOBAL));
    Fst<Double> marked =
        FstBuilder.of(LOG).arc(0, 0, "a", "a").arc(0, 1, "</s>", "").accept(1).build();
    assertRefused("input symbol \"</s>\"", () -> MachineModel.of(marked));
    assertRefused("input symbol \"</s>\"", () -> TrainableFst.of(marked));
  }

  @Test
  void decodersFindTheWordsThatOnlyALongRuleExplains() throws IOException {
    FstBuilder<Double> rules =
        FstBuilder.of(REAL)
            .accept(0)
            .arc(0, 1, "o", "u", 0.05)
            .arc(1, 2, "u", "f")
            .arc(2, 3, "g", "f")
            .arc(3, 0, "h", "");
    for (String a : Tokenizer.CHARS.split("abcdefghijklmnopqrstuvwxyz")) {
      rules.arc(0, 0, a, "", 1e-5).arc(0, 0, "", a, 1e-5);
      Tokenizer.CHARS
          .split("abcdefghijklmnopqrstuvwxyz")
          .forEach(b -> rules.arc(0, 0, a, b, a.equals(b) ? 0.9 : 1e-5));
    }
    Lexicon words = Lexicon.read(Available.root().resolve("sample/words.txt"));
    for (Normalization normalization : List.of(Normalization.CONDITIONAL, Normalization.JOINT)) {
      EditModel model = reloaded(MachineModel.of(rules.build(), normalization));
      assertEquals("trough", Corrector.of(model, words).correct("truff", 1).get(0).text());
      assertEquals("trough", BeamDecoder.of(model, words).decode("truff", 1).get(0).text());
    }
  }

  @Test
  void aMachineThatHardlyEverHaltsCanBeSaved() throws IOException {
    EditModel model =
        MachineModel.of(
            FstBuilder.of(REAL)
                .arc(0, 1, "a", "a")
                .arc(1, 1, "", "a", 1 - 1e-8)
                .accept(1, 1e-8)
                .build());
    assertEquals(-Math.log(1e-8), reloaded(model).distance("a", "a"), 1e-9);
  }
}
