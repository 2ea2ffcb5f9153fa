package org.weftfst.edit;

import java.util.List;

/**
 * A way to edit one string into another.
 *
 * @param edits the steps in order, without the halt; none if the cost is infinite
 * @param cost the negative log of its probability
 */
public record Alignment(List<Edit> edits, double cost) {
  /** Copies the list. */
  public Alignment {
    edits = List.copyOf(edits);
  }
}
