package org.weftfst.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.LengthModel;
import org.weftfst.edit.MachineModel;
import org.weftfst.edit.MixtureModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.Normalization;
import org.weftfst.edit.PairHmmModel;
import org.weftfst.edit.Trainer;
import org.weftfst.edit.TransposingModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.pairs.Pair;

/** A trainer and a small model of every kind, and words for them. */
final class Kinds {
  static final List<String> WORDS = words();
  static final Lexicon LEXICON = Lexicon.of(WORDS);
  static final List<Pair> PAIRS =
      WORDS.stream()
          .limit(30)
          .map(word -> new Pair(word, word.replace("ab", "ba").replace("cc", "c")))
          .toList();

  static final LanguageModel SENTENCES = LanguageModel.estimate(List.of(WORDS), 2);

  private Kinds() {}

  private static List<String> words() {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                random
                    .ints(3 + random.nextInt(3), 'a', 'e')
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()))
        .distinct()
        .limit(100)
        .toList();
  }

  static List<Trainer<? extends EditModel, ?>> trainers() {
    return List.of(
        JointModel.trainer(),
        ConditionalModel.trainer(),
        TransposingModel.trainer(),
        LengthModel.trainer(),
        PairHmmModel.affineTrainer(),
        NgramModel.trainer(),
        ContextualModel.trainer(),
        ContextualModel.trainer().window(0, 1, 1).global(true),
        EnsembleModel.trainer());
  }

  /** Returns new models, whose caches are empty. */
  static List<EditModel> models() {
    List<EditModel> models = new ArrayList<>();
    for (Trainer<? extends EditModel, ?> trainer : trainers()) {
      trainer.iterations(2).threads(1);
      models.add(trainer.train(PAIRS));
    }
    models.add(MixtureModel.uniform(List.of(models.get(1), models.get(2))));
    models.add(models.get(5).conditional());
    models.add(MachineModel.of(models.get(4).toFst(), Normalization.JOINT));
    models.add(MachineModel.of(models.get(2).toFst()));
    return models;
  }
}
