package org.weftfst.cli;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.context.Window;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.ContextualTrainer;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.edit.EnsembleTrainer;
import org.weftfst.edit.FstTrainer;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.LengthModel;
import org.weftfst.edit.LogLinearTrainer;
import org.weftfst.edit.MachineModel;
import org.weftfst.edit.NeuralModel;
import org.weftfst.edit.NeuralTrainer;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.Normalization;
import org.weftfst.edit.PairHmmModel;
import org.weftfst.edit.TableTrainer;
import org.weftfst.edit.TrainableFst;
import org.weftfst.edit.TrainedFst;
import org.weftfst.edit.Trainer;
import org.weftfst.edit.TransposingModel;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.internal.machine.Topologies;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The flags of {@code weft train} that choose a model and its own settings. */
final class ModelOptions {
  private static final String RESUMING_FLAGS = "--start-from --checkpoint ";
  private static final String CONTEXT_FLAGS =
      RESUMING_FLAGS + "--window --global --no-backoff --l2 --method";
  private static final String TABLE_FLAGS =
      RESUMING_FLAGS + "--smoothing --tied --viterbi --restarts";

  /** A kind of model, with the flags that only some kinds take. */
  enum Kind {
    ENSEMBLE(CONTEXT_FLAGS + " --lexicon"),
    CONTEXTUAL(CONTEXT_FLAGS),
    CONDITIONAL(TABLE_FLAGS),
    JOINT(TABLE_FLAGS),
    TRANSPOSING(TABLE_FLAGS),
    LENGTH(TABLE_FLAGS + " --with-lengths"),
    NGRAM("--order"),
    NEURAL(RESUMING_FLAGS + "--networks --ngram-share"),
    PAIR_HMM(TABLE_FLAGS + " --states"),
    MACHINE(RESUMING_FLAGS + "--topology --normalization --l2 --method");

    private final String flags;

    Kind(String flags) {
      this.flags = flags;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private List<String> flags() {
      return Splitter.on(' ').splitToList(flags);
    }
  }

  /** A trainer, and what makes an edit model of its result. */
  record Training<M>(Trainer<M, ?> trainer, Function<? super M, EditModel> finish) {
    static <M extends EditModel> Training<M> of(Trainer<M, ?> trainer) {
      return new Training<>(trainer, model -> model);
    }

    void checkpoints(Checkpoints file) {
      trainer.checkpoints(model -> file.offer(() -> finish.apply(model)));
    }

    EditModel train(List<Pair> pairs) {
      return finish.apply(trainer.train(pairs));
    }
  }

  static final class WindowConverter implements ITypeConverter<Window> {
    @Override
    public Window convert(String text) {
      if (!text.matches("\\d{1,3},\\d{1,3},\\d{1,3}")) {
        throw new TypeConversionException("'" + text + "' is not three sizes, such as 1,2,1");
      }
      List<Integer> sizes = Splitter.on(',').splitToStream(text).map(Integer::valueOf).toList();
      return new Window(sizes.get(0), sizes.get(1), sizes.get(2));
    }
  }

  @Option(
      names = "--model",
      paramLabel = "KIND",
      description = {
        "ensemble (default): contextual, and three more models that help to rank corrections; best"
            + " for spelling",
        "contextual: p(y given x), each edit depending on its neighbours",
        "conditional: p(y given x), with no context; much faster",
        "transposing: as conditional, with swaps of neighbours",
        "ngram: p(x, y), an n-gram over edits of substrings; for pronunciation",
        "neural: p(y given x), each edit depending on all of x; best for pronunciation, and takes"
            + " minutes",
        "joint: p(x, y), with no context",
        "pair-hmm: p(x, y), with hidden states; by default affine gaps",
        "length: p(x, y given both lengths)",
        "machine: your own, from --topology"
      })
  Kind kind = Kind.ENSEMBLE;

  @Option(
      names = "--topology",
      paramLabel = "FST",
      description =
          "Fit a weight to each arc and final state of this OpenFst machine, starting from its"
              + " own.")
  @Nullable String topology;

  @Option(
      names = "--normalization",
      paramLabel = "HOW",
      description = "machine: conditional (default), joint or global.")
  Normalization normalization = Normalization.CONDITIONAL;

  @Option(
      names = "--window",
      paramLabel = "N1,N2,N3",
      converter = WindowConverter.class,
      description =
          "contextual: the symbols that an edit sees, of x before it, of x from it on, and of y"
              + " before it (default: 1,2,1).")
  Window window = new Window(1, 2, 1);

  @Option(
      names = "--global",
      description = "contextual: normalize over all outputs, not in each context.")
  boolean global;

  @Option(
      names = "--no-backoff",
      description = "contextual: one feature for each edit in its whole context, not 14.")
  boolean noBackoff;

  @Option(
      names = "--l2",
      paramLabel = "LAMBDA",
      converter = Numbers.NonNegative.class,
      description =
          "contextual, machine: the penalty on squared weights (default: chosen on held-out pairs,"
              + " which takes longer).")
  @Nullable Double lambda;

  @Option(
      names = "--method",
      paramLabel = "HOW",
      description = "contextual, machine: em (default) or gradient.")
  LogLinearTrainer.Method method = LogLinearTrainer.Method.EM;

  @Option(
      names = "--smoothing",
      paramLabel = "COUNT",
      converter = Numbers.NonNegative.class,
      description =
          "Table models: imagined edits added for each symbol (default: 1). With 0, unseen edits"
              + " are impossible.")
  double smoothing = 1;

  @Option(
      names = "--tied",
      description =
          "Table models: one probability each for copies, substitutions, deletions and insertions.")
  boolean tied;

  @Option(
      names = "--viterbi",
      description = "Table models: learn from each pair's best alignment alone.")
  boolean viterbi;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "Table models: keep the best of N runs from different starts.")
  int restarts = 1;

  @Option(
      names = "--states",
      paramLabel = "K",
      converter = Numbers.Positive.class,
      description = "pair-hmm: K states that each make every kind of edit.")
  @Nullable Integer states;

  @Option(
      names = "--with-lengths",
      description = "length: multiply by the learned p(both lengths).")
  boolean withLengths;

  @Option(
      names = "--order",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description = "ngram: the edits in an n-gram (default: 8, or chosen on --dev).")
  @Nullable Integer order;

  @Option(
      names = "--networks",
      paramLabel = "N",
      converter = Numbers.Positive.class,
      description =
          "neural: the networks that rank outputs together (default: by the number of pairs).")
  @Nullable Integer networks;

  @Option(
      names = "--ngram-share",
      paramLabel = "P",
      converter = Numbers.NonNegative.class,
      description =
          "neural: an n-gram model's share in the ranking, from 0 to 1 (default: fitted on held-out"
              + " pairs).")
  @Nullable Double ngramShare;

  @Option(
      names = "--start-from",
      paramLabel = "MODEL",
      description =
          "Go on from this model, whose kind, shape and λ are then the defaults. Not for ngram.")
  @Nullable String start;

  @Option(
      names = "--checkpoint",
      paramLabel = "MODEL",
      description =
          "Keep the model so far in this file, for --start-from if training is cut short.")
  @Nullable String checkpoint;

  /** How strings split unless a flag says: into characters, or as a topology's symbols suggest. */
  Tokenizer sourceTokens = Tokenizer.CHARS;

  Tokenizer targetTokens = Tokenizer.CHARS;

  /** Returns the trainer chosen, after refusing flags that it would ignore. */
  Training<?> training(CommandLine command, Console console) throws IOException {
    if (topology != null && !command.getParseResult().hasMatchedOption("--model")) {
      kind = Kind.MACHINE;
    }
    EditModel from = start == null ? null : ModelArgument.load(console, start);
    if (from != null) {
      adopt(from, command);
    }
    for (Kind other : Kind.values()) {
      for (String flag : other.flags()) {
        if (command.getParseResult().hasMatchedOption(flag) && !kind.flags().contains(flag)) {
          throw new ParameterException(command, flag + " does not apply to --model " + kind);
        }
      }
    }
    Training<?> training =
        switch (kind) {
          case ENSEMBLE -> Training.of(ensemble((EnsembleModel) from));
          case CONTEXTUAL -> Training.of(contextual((ContextualModel) from));
          case CONDITIONAL ->
              Training.of(tables(ConditionalModel.trainer(), (ConditionalModel) from));
          case NGRAM ->
              Training.of(order == null ? NgramModel.trainer() : NgramModel.trainer().order(order));
          case NEURAL -> Training.of(neural((NeuralModel) from));
          case JOINT -> Training.of(tables(JointModel.trainer(), (JointModel) from));
          case TRANSPOSING ->
              Training.of(tables(TransposingModel.trainer(), (TransposingModel) from));
          case LENGTH ->
              new Training<>(
                  tables(LengthModel.trainer(), (LengthModel) from),
                  model -> model.withLengths(withLengths));
          case PAIR_HMM ->
              Training.of(
                  tables(
                      states == null ? PairHmmModel.affineTrainer() : PairHmmModel.trainer(states),
                      (PairHmmModel) from));
          case MACHINE ->
              new Training<>(
                  machine((MachineModel) from, command, console), TrainedFst::asEditModel);
        };
    if (checkpoint != null) {
      if (checkpoint.equals(Console.STANDARD)) {
        throw new ParameterException(command, "--checkpoint needs a file, not standard output");
      }
      training.checkpoints(new Checkpoints(Path.of(checkpoint), console));
    }
    return training;
  }

  /** Takes a model's kind, and refuses flags that contradict it. */
  private void adopt(EditModel from, CommandLine command) {
    Kind own =
        Arrays.stream(Kind.values())
            .filter(each -> each.toString().equals(from.kind()) && each != Kind.NGRAM)
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        start
                            + ": training cannot go on from a model of the kind "
                            + from.kind()
                            + (from.kind().equals(Kind.NGRAM.toString())
                                ? ", which is counted rather than improved; train it anew on all"
                                    + " the pairs"
                                : "; go on from the models that it was made of")));
    agree(command, "--model", kind, own);
    agree(
        command,
        "--source-tokens",
        command.getParseResult().matchedOptionValue("--source-tokens", from.inputTokenizer()),
        from.inputTokenizer());
    agree(
        command,
        "--target-tokens",
        command.getParseResult().matchedOptionValue("--target-tokens", from.outputTokenizer()),
        from.outputTokenizer());
    if (restarts > 1 || command.getParseResult().hasMatchedOption("--seed")) {
      throw new ParameterException(
          command, "--seed and --restarts start at random, so leave them out with --start-from");
    }
    kind = own;
    switch (kind) {
      case ENSEMBLE, CONTEXTUAL -> {
        ContextualModel contextual =
            kind == Kind.ENSEMBLE ? ((EnsembleModel) from).contextual() : (ContextualModel) from;
        agree(command, "--window", window, contextual.window());
        agree(command, "--global", global, contextual.isGlobal());
      }
      case PAIR_HMM ->
          agree(
              command,
              "--states",
              String.valueOf(states),
              String.valueOf(((PairHmmModel) from).stateCount()));
      case NEURAL ->
          agree(
              command,
              "--networks",
              String.valueOf(networks),
              String.valueOf(((NeuralModel) from).networkCount()));
      case LENGTH -> withLengths |= !from.has(EditModel.Property.GIVEN_LENGTHS);
      case MACHINE -> {
        agree(command, "--normalization", normalization, ((MachineModel) from).normalization());
        normalization = ((MachineModel) from).normalization();
      }
      default -> {}
    }
  }

  private void agree(CommandLine command, String flag, Object given, Object own) {
    if (command.getParseResult().hasMatchedOption(flag) && !given.equals(own)) {
      throw new ParameterException(
          command,
          flag
              + " must be as in "
              + start
              + ", where it is "
              + own.toString().toLowerCase(Locale.ROOT));
    }
  }

  private FstTrainer machine(@Nullable MachineModel from, CommandLine command, Console console)
      throws IOException {
    FstTrainer trainer;
    if (topology != null && from == null) {
      trainer =
          console
              .read(topology, (in, name) -> ModelArgument.converted(in, name, this::topologyOf))
              .trainer(normalization);
    } else if (topology == null && from != null) {
      trainer =
          TrainableFst.of(from.toFst())
              .trainer(normalization)
              .tokenizers(from.inputTokenizer(), from.outputTokenizer());
    } else {
      throw new ParameterException(command, "a machine needs either --topology or --start-from");
    }
    trainer.method(method);
    return lambda == null ? trainer : trainer.l2(lambda);
  }

  private TrainableFst topologyOf(Fst<Double> fst) {
    FlatFst<Double> stored = Topologies.stored(fst, "a topology");
    sourceTokens = Topologies.tokenizer(stored, Side.INPUT);
    targetTokens = Topologies.tokenizer(stored, Side.OUTPUT);
    return TrainableFst.of(stored);
  }

  private <M extends EditModel> TableTrainer<M> tables(TableTrainer<M> trainer, @Nullable M from) {
    if (from != null) {
      trainer.startFrom(from);
    }
    trainer.smoothing(smoothing).viterbi(viterbi).restarts(restarts);
    return tied ? trainer.tied() : trainer;
  }

  private NeuralTrainer neural(@Nullable NeuralModel from) {
    NeuralTrainer trainer = NeuralModel.trainer();
    if (from != null) {
      trainer.startFrom(from);
    }
    if (networks != null) {
      trainer.networks(networks);
    }
    return ngramShare == null ? trainer : trainer.ngramShare(ngramShare);
  }

  private EnsembleTrainer ensemble(@Nullable EnsembleModel ensemble) {
    return ensemble != null
        ? EnsembleModel.trainer(contextual(ensemble.contextual())).startFrom(ensemble)
        : EnsembleModel.trainer(contextual(null));
  }

  private ContextualTrainer contextual(@Nullable ContextualModel from) {
    ContextualTrainer trainer = ContextualModel.trainer().method(method);
    if (from != null) {
      trainer.startFrom(from);
    } else {
      trainer.window(window.left(), window.right(), window.written()).global(global);
    }
    if (noBackoff) {
      trainer.backoff(false);
    }
    return lambda == null ? trainer : trainer.l2(lambda);
  }
}
