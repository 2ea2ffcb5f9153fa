package org.weftfst.internal.table;

/** Takes the pairs that the reader of a layout finds. */
public interface PairSink {
  void add(String x, String y, double count);
}
