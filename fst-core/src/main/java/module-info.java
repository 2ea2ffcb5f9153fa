/** Semirings, symbols, machines, file formats and drawing. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules; libraries with no descriptor.
module org.weftfst.core {
  requires transitive org.jspecify;
  requires com.google.common;
  requires guru.nidi.graphviz;
  requires it.unimi.dsi.fastutil.core;

  exports org.weftfst.build;
  exports org.weftfst.draw;
  exports org.weftfst.fst;
  exports org.weftfst.io;
  exports org.weftfst.semiring;
  exports org.weftfst.symbols;
  exports org.weftfst.text;
  exports org.weftfst.internal to
      org.weftfst.ops,
      org.weftfst.edit;
  exports org.weftfst.internal.unicode to
      org.weftfst.edit;
  exports org.weftfst.internal.files to
      org.weftfst.ops,
      org.weftfst.edit;
}
