/** A ready-made corrector of English, with its data. */
module org.weftfst.english {
  requires transitive org.weftfst.edit;

  exports org.weftfst.english;
}
