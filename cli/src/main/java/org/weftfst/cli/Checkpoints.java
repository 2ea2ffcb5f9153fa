package org.weftfst.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.weftfst.cli.command.Console;
import org.weftfst.edit.EditModel;

/** Saves training checkpoints to one file, spending at most a twentieth of the time on it. */
final class Checkpoints {
  private static final int WORK_PER_SAVE = 20;

  private final Path file;
  private final Console console;
  private boolean warned;
  private long due = System.nanoTime();

  Checkpoints(Path file, Console console) {
    this.console = console;
    this.file = file;
  }

  void offer(Supplier<EditModel> model) {
    long began = System.nanoTime();
    if (began - due >= 0) {
      try {
        model.get().save(file);
      } catch (IOException e) {
        if (!warned) {
          console.note(
              "weft: a checkpoint was not saved, and training goes on: " + Failures.describe(e));
        }
        warned = true;
      }
      due = began + WORK_PER_SAVE * (System.nanoTime() - began);
    }
  }
}
