package com.example.speller;

import java.io.IOException;
import java.nio.file.Path;
import org.weftfst.decode.Corrector;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.english.English;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pairs;

/** Trains, saves, draws and corrects, which between them use every library that Weft needs. */
public final class Speller {
  private Speller() {}

  /** Takes a pairs file, a lexicon and a misspelling. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of("speller.weft");
    ConditionalModel.trainer().train(Pairs.read(Path.of(args[0]))).save(file);
    EditModel model = EditModel.load(file);
    Corrector corrector = Corrector.of(model, Lexicon.read(Path.of(args[1])));
    String word = corrector.correct(args[2], 1).get(0).text();
    model.drawing(word, args[2]).render(Path.of("speller.svg"));
    System.out.println(word + " " + English.speller().correct(args[2]));
  }
}
