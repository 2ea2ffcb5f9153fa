package org.weftfst.examples;

import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.shortestPath;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.io.IOException;
import java.nio.file.Path;
import org.weftfst.draw.Dot;
import org.weftfst.fst.Fst;

/** Draws the ways to scan a word, with the best highlighted. */
public final class DrawMachine {
  private DrawMachine() {}

  /** Takes the file to write: .dot, or with Graphviz installed .svg or .png. */
  public static void main(String[] args) throws IOException {
    Fst<Double> readings = compose(acceptor(TROPICAL, "corn"), BuildTransducer.scanner());
    Dot.of(readings).highlight(shortestPath(readings).orElseThrow()).render(Path.of(args[0]));
  }
}
