package org.weftfst.draw;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weftfst.fst.Fst;
import org.weftfst.internal.FlatFst;

/** Writes the selected part of a machine in the DOT language. */
final class DotWriter<W> {
  private static final String HIGHLIGHT = ", color=\"#c2300f\", fontcolor=\"#c2300f\", penwidth=2";
  private static final String SHADE = ", style=filled, fillcolor=\"#d6e4f2\"";

  /** The labels of merged arcs fill a block with about this many rows for each column. */
  private static final double ROWS_PER_COLUMN = 6;

  private final Selection<W> shown;
  private final FlatFst<W> fst;
  private final Style style;
  private final Captions<W> captions;
  private final StringBuilder out = new StringBuilder();

  /** The key that groups a state's arcs: those with equal keys are drawn as one arrow. */
  private record Arrow(int target, boolean highlighted, int soleArc) {}

  private DotWriter(Selection<W> shown, Style style) {
    this.shown = shown;
    this.fst = shown.fst;
    this.style = style;
    captions = new Captions<>(fst, style.probabilities);
  }

  static <W> String write(Selection<W> shown, Style style) {
    return new DotWriter<>(shown, style).graph();
  }

  private String graph() {
    out.append(
        """
        digraph fst {
          graph [rankdir=LR, pad=0.15, labelloc=t, fontname="sans-serif", fontsize=12];
          node [shape=circle, fontname="sans-serif", fontsize=12];
          edge [fontname="monospace", fontsize=11, arrowsize=0.8];
        """);
    String heading = heading();
    if (!heading.isEmpty()) {
      out.append("  label=").append(DotStrings.centred(heading)).append(";\n");
    }
    if (fst.start() != Fst.NO_STATE) {
      out.append("  start [shape=point, style=invis];\n  start -> ")
          .append(fst.start())
          .append(";\n");
    }
    shown.states.stream().forEach(this::node);
    shown.states.stream().forEach(this::arrows);
    return out.append("}\n").toString();
  }

  private String heading() {
    List<String> lines = new ArrayList<>(style.title.lines().toList());
    int arcsLeftOut = fst.arcCount() - shown.arcs.cardinality();
    int statesLeftOut = fst.stateCount() - shown.states.cardinality();
    if (arcsLeftOut > 0) {
      lines.add("left out: the least likely " + arcsLeftOut + " of " + fst.arcCount() + " arcs");
    }
    if (statesLeftOut > 0) {
      lines.add("left out: " + statesLeftOut + " of " + fst.stateCount() + " states");
    }
    if (fst.start() == Fst.NO_STATE) {
      lines.add("no start state");
    }
    return String.join("\n", lines);
  }

  private void node(int state) {
    String caption = captions.state(state);
    out.append("  ").append(state).append(" [label=").append(DotStrings.centred(caption));
    if (caption.length() > 4) {
      out.append(", shape=ellipse");
    }
    if (!fst.finals.isZero(state)) {
      out.append(", peripheries=2");
    }
    out.append(style.shaded.test(state) ? SHADE : "")
        .append(shown.pathStates.get(state) ? HIGHLIGHT : "")
        .append("];\n");
  }

  private void arrows(int state) {
    Map<Arrow, IntArrayList> arrows = new LinkedHashMap<>();
    for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
      if (shown.arcs.get(arc)) {
        Arrow arrow =
            new Arrow(fst.arcs.target[arc], shown.pathArcs.get(arc), style.merged ? -1 : arc);
        arrows.computeIfAbsent(arrow, unused -> new IntArrayList()).add(arc);
      }
    }
    arrows.forEach(
        (arrow, arcs) -> {
          out.append("  ").append(state).append(" -> ").append(arrow.target());
          out.append(" [label=")
              .append(label(arcs))
              .append(arrow.highlighted() ? HIGHLIGHT : "")
              .append("];\n");
        });
  }

  private String label(IntArrayList arcs) {
    arcs.sort(ArcOrder.of(fst.arcs.weights));
    List<String> cells = arcs.intStream().mapToObj(captions::arc).toList();
    if (cells.size() == 1) {
      return DotStrings.centred(cells.get(0));
    }
    int width = cells.stream().mapToInt(String::length).max().orElseThrow() + 2;
    int columns = (int) Math.ceil(Math.sqrt(cells.size() / ROWS_PER_COLUMN));
    StringBuilder block = new StringBuilder();
    for (List<String> row : Lists.partition(cells, columns)) {
      row.subList(0, row.size() - 1)
          .forEach(cell -> block.append(Strings.padEnd(cell, width, ' ')));
      block.append(row.get(row.size() - 1)).append('\n');
    }
    return DotStrings.flushLeft(block.toString());
  }
}
