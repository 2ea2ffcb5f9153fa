package org.weftfst.classify;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.pairs.Pair;

/**
 * The fields of a classifier's file: its rule, its transducer's parts as whole model files, and its
 * lexicon by columns.
 */
final class ClassifierFile {
  private ClassifierFile() {}

  static void write(Scores scores, ModelOutput out) throws IOException {
    out.string(ModelOutput.CLASSIFIER);
    out.string(scores.rule.name());
    out.ints(new int[] {scores.parts.size()});
    for (MemorylessModel part : scores.parts) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      part.save(bytes);
      out.bytes(bytes.toByteArray());
    }
    out.strings(scores.entries.rows.stream().map(Pair::input).toList());
    out.strings(scores.entries.rows.stream().map(Pair::output).toList());
    out.doubles(scores.probabilities);
  }

  static Scores read(ModelInput in) {
    Rule rule = in.choice(Rule.values(), "rule");
    int[] count = in.ints();
    checkArgument(count.length == 1 && count[0] >= 1, "it has no transducer");
    List<MemorylessModel> parts = new ArrayList<>();
    while (parts.size() < count[0]) {
      parts.add(part(in.bytes(), rule));
    }
    List<String> labels = in.strings();
    List<String> texts = in.strings();
    double[] probabilities = in.doubles();
    checkArgument(
        labels.size() == texts.size() && texts.size() == probabilities.length,
        "its lexicon's columns differ in length");
    checkArgument(
        Math.abs(Arrays.stream(probabilities).sum() - 1) < 1e-6,
        "its lexicon's probabilities do not sum to 1");
    Entries entries =
        new Entries(
            IntStream.range(0, labels.size())
                .mapToObj(i -> new Pair(labels.get(i), texts.get(i), probabilities[i]))
                .toList(),
            parts.get(0).inputTokenizer());
    return new Scores(rule, entries, entries.counts(), parts);
  }

  private static MemorylessModel part(byte[] file, Rule rule) {
    try {
      EditModel model = EditModel.load(new ByteArrayInputStream(file), "its transducer");
      checkArgument(
          model.kind().equals(rule == Rule.CHANNEL ? "conditional" : "joint"),
          "a %s transducer does not suit its rule",
          model.kind());
      return (MemorylessModel) model;
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
