package org.weftfst.paths;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.LimitExceededException;

/** Collects the first n paths of a stream, which may be endless. */
final class PathList {
  private static final long MAX_SIZE = 20_000_000;

  private PathList() {}

  static <W> List<FstPath<W>> of(Stream<FstPath<W>> paths, int n) {
    List<FstPath<W>> list = new ArrayList<>();
    long size = 0;
    for (Iterator<FstPath<W>> more = paths.iterator(); list.size() < n && more.hasNext(); ) {
      if (size > MAX_SIZE) {
        throw new LimitExceededException(
            n
                + " paths are too many to list: the first "
                + list.size()
                + " and their arcs number more than "
                + MAX_SIZE
                + "; ask for fewer");
      }
      FstPath<W> path = more.next();
      list.add(path);
      size += 1 + path.steps().size();
    }
    return Collections.unmodifiableList(list);
  }
}
