package org.weftfst.context;

import java.util.function.ObjDoubleConsumer;

/**
 * A user's own features of edits in context, such as "the keys are neighbours". Training gives each
 * name a weight. An implementation must be safe to call from several threads, and deterministic.
 */
public interface EditFeatures {

  /** Returns the name by which a model file refers to these features. */
  String name();

  /**
   * Returns the most context that the features look at. A smaller window means fewer calls. By
   * default it is the symbol being edited alone.
   */
  default Window window() {
    return new Window(0, 1, 0);
  }

  /**
   * Passes the name and value of each feature of an edit to a consumer.
   *
   * @param context as much of the model's window as {@link #window} asks for
   * @param input the symbol read: empty for an insertion and for halting, and {@code <unk>} if the
   *     window hides it
   * @param output the symbol written: empty for a deletion and for halting
   */
  void describe(
      EditContext context, String input, String output, ObjDoubleConsumer<String> features);
}
