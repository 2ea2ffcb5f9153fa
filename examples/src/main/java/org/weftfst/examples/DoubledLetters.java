package org.weftfst.examples;

import static org.weftfst.edit.Normalization.CONDITIONAL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Evaluation;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.TrainableFst;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/** A new edit model. Its state is the last letter read, so it can learn about doubled letters. */
public final class DoubledLetters {
  private DoubledLetters() {}

  /** Takes training pairs, test pairs and a lexicon, and prints how often each model is right. */
  public static void main(String[] args) throws IOException {
    // Position 0 is epsilon, and state 0 is the start.
    List<String> letters =
        List.of(",a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u,v,w,x,y,z".split(","));
    TrainableFst.Builder machine = TrainableFst.builder();
    for (int last = 0; last < letters.size(); last++) {
      machine.accept(last, "go on");
      for (int read = 0; read < letters.size(); read++) {
        for (int written = read == 0 ? 1 : 0; written < letters.size(); written++) {
          String x = letters.get(read);
          String y = letters.get(written);
          String kind =
              read == 0 ? "insert" : written == 0 ? "delete" : read == written ? "copy" : "replace";
          boolean doubled = last == (read == 0 ? written : read);
          machine.arc(
              last,
              read == 0 ? last : read,
              x,
              y,
              x + ":" + y,
              kind,
              doubled ? kind + " a second " + x + y : kind + " after " + letters.get(last));
        }
      }
    }
    List<Pair> pairs = Pairs.read(Path.of(args[0]));
    EditModel mine = machine.build().trainer(CONDITIONAL).l2(0.3).train(pairs).asEditModel();

    Lexicon words = Lexicon.read(Path.of(args[2]));
    for (EditModel model : List.of(ConditionalModel.trainer().train(pairs), mine)) {
      Evaluation test = Evaluation.of(model, Pairs.read(Path.of(args[1])));
      System.out.println(
          model.kind() + "\t" + test.correctionAccuracy(Corrector.of(model, words), 1));
    }
  }
}
