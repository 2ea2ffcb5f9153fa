/** String edit models: training, decoding and model files. */
@SuppressWarnings("requires-automatic") // fastutil has no module descriptor.
module org.weftfst.edit {
  requires transitive org.weftfst.ops;
  requires com.google.common;
  requires it.unimi.dsi.fastutil.core;

  exports org.weftfst.classify;
  exports org.weftfst.context;
  exports org.weftfst.costs;
  exports org.weftfst.decode;
  exports org.weftfst.edit;
  exports org.weftfst.pairs;
}
