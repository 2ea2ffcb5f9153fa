/** Algorithms on any machine, and lexicon acceptors. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules; libraries with no descriptor.
module org.weftfst.ops {
  requires transitive org.weftfst.core;
  requires com.google.common;
  requires de.siegmar.fastcsv;
  requires it.unimi.dsi.fastutil.core;

  exports org.weftfst.structure;
  exports org.weftfst.paths;
  exports org.weftfst.compare;
  exports org.weftfst.lexicon;
  exports org.weftfst.lm;
  exports org.weftfst.ops;
  exports org.weftfst.optimize;
  exports org.weftfst.rules;
  exports org.weftfst.internal.align to
      org.weftfst.edit;
  exports org.weftfst.internal.levenshtein to
      org.weftfst.edit;
  exports org.weftfst.internal.loglinear to
      org.weftfst.edit;
  exports org.weftfst.internal.search to
      org.weftfst.edit;
  exports org.weftfst.internal.ngram to
      org.weftfst.edit;
  exports org.weftfst.internal.table to
      org.weftfst.edit;
  exports org.weftfst.internal.graph to
      org.weftfst.edit;
}
