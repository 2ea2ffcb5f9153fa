package org.weftfst.structure;

import com.google.common.primitives.Ints;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.graph.Components;

/** A machine's components as an unmodifiable list, which boxes a state only when asked for it. */
final class ComponentList extends AbstractList<List<Integer>> implements RandomAccess {
  /** Component c is [ends[c - 1], ends[c]) of these. */
  private final int[] states;

  private final int[] ends;

  ComponentList(FlatFst<?> fst) {
    Components components = Components.all(fst);
    states = components.order.clone();
    ends =
        IntStream.iterate(0, begin -> begin < fst.stateCount(), components::end)
            .map(components::end)
            .toArray();
    for (int index = 0; index < ends.length; index++) {
      Arrays.sort(states, begin(index), ends[index]);
    }
  }

  private int begin(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  @Override
  public List<Integer> get(int index) {
    Objects.checkIndex(index, ends.length);
    return Collections.unmodifiableList(Ints.asList(states).subList(begin(index), ends[index]));
  }

  @Override
  public int size() {
    return ends.length;
  }
}
