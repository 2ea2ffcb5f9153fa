package org.weftfst.examples;

import static org.weftfst.rules.Grammars.BOUNDARY;
import static org.weftfst.rules.Grammars.charClass;
import static org.weftfst.rules.Grammars.closure;
import static org.weftfst.rules.Grammars.concat;
import static org.weftfst.rules.Grammars.union;

import org.weftfst.fst.Fst;
import org.weftfst.rules.Grammars;
import org.weftfst.rules.Regex;

/** Spells out the numbers from 0 to 999,999, dollars and American dates in running text. */
public final class SpellNumbers {
  static final String DEFINITIONS =
      """
      define Digit 1:one | 2:two | 3:three | 4:four | 5:five | 6:six | 7:seven | 8:eight | 9:nine;
      define Teen 1:0 [%0:ten | 1:eleven | 2:twelve | 3:thirteen | 4:fourteen | 5:fifteen
                     | 6:sixteen | 7:seventeen | 8:eighteen | 9:nineteen];
      define Tens 2:twenty | 3:thirty | 4:forty | 5:fifty | 6:sixty | 7:seventy | 8:eighty | 9:ninety;
      define Two Teen | Tens [%0:0 | 0:%- Digit];     # 10 to 99
      define Padded Two | %0:0 Digit;                 # 01 to 99
      define Three Digit 0:[" " hundred] [{00}:0 | 0:" " Padded];
      define Small Digit | Two | Three;               # 1 to 999
      define Number %0:zero | Small (0:[" " thousand] (%,:0)
                 [{000}:0 | 0:" " [Three | %0:0 Padded]]);

      define Cents {.00}:0 | %.:{ and } [{01}:{one cent} .P. Padded 0:{ cents}];
      define Money %$:0 [1:{one dollar} .P. Number 0:{ dollars}] (Cents);

      define Month (%0:0) [1:January | 2:February | 3:March | 4:April | 5:May | 6:June | 7:July
                 | 8:August | 9:September] | {10}:October | {11}:November | {12}:December;
      define Ordinal ?* [one:first | two:second | three:third | five:fifth | eight:eighth
                 | nine:ninth | twelve:twelfth | twenty:twentieth | thirty:thirtieth] .P. ?* 0:th;
      define Day (%0|1|2) ? | 3 [%0|1] .o. Digit | Padded .o. Ordinal;
      define Year [? %0 %0 ? .o. Number] .P. Two 0:" " [Two | %0:{oh } Digit | {00}:hundred];
      define Date Month %/:" " Day %/:{, } Year;
      """;

  private SpellNumbers() {}

  /** Returns the rule. It rewrites whole words only, so A4, 3.14 and 1,000,000 stay. */
  public static Fst<Double> grammar() {
    Fst<Double> edge = union(BOUNDARY, charClass("\\s"));
    Fst<Double> marks = closure(charClass("[.,;:!?()\"']"));
    Fst<Double> words = Regex.compile(DEFINITIONS + "regex Number | Money | Date;");
    return Grammars.rewrite(words, concat(edge, closure(union("(", "\""))), concat(marks, edge));
  }

  /** Takes the text. */
  public static void main(String[] args) {
    System.out.println(Grammars.apply(grammar(), args[0]));
  }
}
