package org.weftfst.cli;

import java.util.Locale;
import java.util.function.Consumer;
import org.weftfst.cli.command.StatusLine;
import org.weftfst.edit.Progress;

/** Shows training as a progress bar, and remembers how it ended. */
final class TrainingDisplay implements Consumer<Progress> {
  private final StatusLine status;
  private int iterations;

  TrainingDisplay(StatusLine status) {
    this.status = status;
  }

  @Override
  public void accept(Progress progress) {
    iterations = progress.iteration();
    String dev =
        progress.devCost().isPresent()
            ? String.format(Locale.ROOT, ", dev %.4f", progress.devCost().getAsDouble())
            : "";
    if (iterations == 0) {
      status.show(String.format(Locale.ROOT, "choosing λ, cost %.4f", progress.trainCost()));
      return;
    }
    status.bar(
        progress.done(),
        String.format(
            Locale.ROOT, "iteration %d, cost %.4f%s", iterations, progress.trainCost(), dev));
  }

  int iterations() {
    return iterations;
  }
}
