package org.weftfst.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.symbols.SymbolTable;

/**
 * What kinds of failure, rho and sigma arc a machine has, and so what may be done with it. {@link
 * Fst#PHI}, {@link Fst#RHO} and {@link Fst#SIGMA} define them.
 *
 * @param kinds a set of the bits below
 */
public record SpecialArcs(int kinds) {
  public static final SpecialArcs NONE = new SpecialArcs(0);

  /** Ends the message of each refusal that spelling the arcs out would avoid. */
  public static final String ADVICE = "spell them out over an alphabet with Fsts.spellOut first";

  private static final List<String> NAMES = List.of("<phi>", "<rho>", "<sigma>");

  private static final int PHI_ON_BOTH = 1;
  private static final int RHO_ON_BOTH = 2;
  private static final int SIGMA_ON_BOTH = 4;
  private static final int ON_INPUT_ALONE = 8;
  private static final int ON_OUTPUT_ALONE = 16;

  /** Some arc, special or not, does not write what it reads. */
  private static final int REWRITES = 32;

  public static boolean isSpecial(int label) {
    return Fst.SIGMA <= label && label <= Fst.PHI;
  }

  /** Returns the reserved symbol of a special label. */
  public static String name(int label) {
    return NAMES.get(Fst.PHI - label);
  }

  /** Returns the special label of a reserved symbol, or {@link SymbolTable#NO_LABEL}. */
  public static int find(String symbol) {
    int index = NAMES.indexOf(symbol);
    return index < 0 ? SymbolTable.NO_LABEL : Fst.PHI - index;
  }

  /** Refuses a pair of labels that no arc may have. */
  public static void checkArc(int input, int output) {
    if ((input | output) >= 0) {
      return;
    }
    int lower = Math.min(input, output);
    int higher = Math.max(input, output);
    for (int label : new int[] {input, output}) {
      checkArgument(label >= 0 || isSpecial(label), "label %s is negative", label);
    }
    if (lower != higher && (higher < 0 || (lower == Fst.PHI && higher != Fst.EPSILON))) {
      throw new IllegalArgumentException(
          "no arc can be "
              + Labels.symbol(input, null)
              + ":"
              + Labels.symbol(output, null)
              + "; across from <phi> goes <phi> or epsilon, and across from <rho> or <sigma> the"
              + " same again, epsilon or an ordinary label");
    }
  }

  /** Returns the kinds among all of a stored machine's arcs. */
  static SpecialArcs of(FlatFst<?> fst) {
    int[] input = fst.arcs.input;
    int[] output = fst.arcs.output;
    int signs = 0;
    for (int arc = 0; arc < fst.arcs.size; arc++) {
      signs |= input[arc] | output[arc];
    }
    return signs >= 0 ? NONE : NONE.with(fst.arcs, fst.signature);
  }

  /** Returns these kinds and those among some arcs of a machine. */
  public SpecialArcs with(Arcs<?> arcs, Signature<?> signature) {
    SymbolTable inputs = signature.inputs();
    SymbolTable outputs = signature.outputs();
    boolean byNumber = inputs == null || outputs == null || inputs.equals(outputs);
    int found = kinds;
    for (int arc = 0; arc < arcs.size; arc++) {
      int input = arcs.input[arc];
      int output = arcs.output[arc];
      if (input < 0 || output < 0) {
        found |=
            input == output
                ? onBoth(input)
                : REWRITES | (input < 0 ? ON_INPUT_ALONE : ON_OUTPUT_ALONE);
      } else if ((byNumber || input == Fst.EPSILON || output == Fst.EPSILON)
          ? input != output
          : !Labels.symbol(input, inputs).equals(Labels.symbol(output, outputs))) {
        found |= REWRITES;
      }
    }
    return new SpecialArcs(found);
  }

  /**
   * Returns these kinds, for a lazy machine that may also have a label. Which tape it is on is not
   * known yet, so no operation is refused in advance: an algorithm checks each state as it comes.
   */
  public SpecialArcs allowing(int label) {
    return isSpecial(label) ? new SpecialArcs(kinds | onBoth(label)) : this;
  }

  /** Returns whether a label is ordinary, or was passed to {@link #allowing}. */
  public boolean allows(int label) {
    return label >= 0 || has(onBoth(label));
  }

  private static int onBoth(int label) {
    return PHI_ON_BOTH << (Fst.PHI - label);
  }

  private boolean has(int anyOf) {
    return (kinds & anyOf) != 0;
  }

  public boolean any() {
    return has(~REWRITES);
  }

  /** Returns whether an arc copies the symbol that it matches to its other tape. */
  public boolean copies() {
    return has(RHO_ON_BOTH | SIGMA_ON_BOTH);
  }

  /** Returns whether the symbols of one tape suffice to resolve every special arc. */
  public boolean canMatch(Side side) {
    return side == Side.INPUT
        ? !has(ON_OUTPUT_ALONE)
        : !has(ON_INPUT_ALONE) && !(has(PHI_ON_BOTH) && has(REWRITES));
  }

  /** Returns whether the arcs keep their meaning when the tapes swap. */
  public boolean canInvert() {
    return !(has(PHI_ON_BOTH | RHO_ON_BOTH) && has(REWRITES));
  }

  /** Returns whether the arcs keep their meaning when only one tape is kept. */
  public boolean canProject(Side side) {
    return canMatch(side) && (side == Side.INPUT || canInvert());
  }
}
