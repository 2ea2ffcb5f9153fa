module com.example.speller {
  requires org.weftfst.edit;
  requires org.weftfst.english;
}
