package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.Supplier;
import org.weftfst.context.EditFeatures;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.store.ModelInput;

/** Reads a stored model by its kind. */
final class ModelKinds {
  private static final int MAX_NESTING = 16;

  private ModelKinds() {}

  static EditModel read(ModelInput in, List<EditFeatures> features) {
    return read(in, features, 0);
  }

  private static EditModel read(ModelInput in, List<EditFeatures> features, int depth) {
    checkArgument(depth < MAX_NESTING, "its models are nested too deeply");
    String kind = in.string();
    Alphabet inputs = Alphabet.read(in);
    Alphabet outputs = Alphabet.read(in);
    Supplier<EditModel> part =
        () -> {
          EditModel inner = read(in, features, depth + 1);
          checkArgument(
              inner.inputTokenizer() == inputs.tokenizer()
                  && inner.outputTokenizer() == outputs.tokenizer(),
              "its models split strings differently");
          return inner;
        };
    return switch (kind) {
      case JointModel.KIND -> new JointModel(EditTable.read(in, inputs, outputs));
      case ConditionalModel.KIND -> new ConditionalModel(EditTable.read(in, inputs, outputs));
      case ContextualModel.KIND -> ContextualModel.read(in, inputs, outputs, features);
      case LengthModel.KIND -> LengthModel.read(in, inputs, outputs);
      case PairHmmModel.KIND -> PairHmmModel.read(in, inputs, outputs);
      case TransposingModel.KIND -> TransposingModel.read(in, inputs, outputs);
      case NgramModel.KIND -> NgramModel.read(in, inputs, outputs);
      case NeuralModel.KIND -> NeuralModel.read(in, inputs, outputs);
      case MachineModel.KIND -> MachineModel.read(in, inputs, outputs);
      case EnsembleModel.KIND -> new EnsembleModel(EnsembleRanking.read(in, part));
      case MixtureModel.KIND -> MixtureModel.read(in, part);
      case ConditionedModel.KIND -> ConditionedModel.read(part.get());
      default ->
          throw new IllegalArgumentException(
              "this release has no \"" + kind + "\" models; upgrade Weft");
    };
  }
}
