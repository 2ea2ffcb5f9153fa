package org.weftfst.rules;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Side;
import org.weftfst.ops.Applier;
import org.weftfst.ops.Fsts;
import org.weftfst.ops.Mapping;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.text.ReadOptions;

/**
 * Combinators and rewrite rules, as in Pynini. Import them statically.
 *
 * <pre>{@code
 * Fst<Double> rule = rewrite(cross("n", "m"), "", union("b", "p"));
 * String fixed = apply(rule, "inpossible café");
 * }</pre>
 *
 * <p>A parameter of type {@code Object} takes a {@link String}, which stands for the acceptor of
 * its characters (composed, if it is all in NFD), or an {@link Fst} of the tropical, log or real
 * semiring with no phi arcs. Anything else is an {@link IllegalArgumentException}. Results are
 * tropical: costs add along a path, and the cheapest path wins. Symbols match by name, and rules
 * copy the symbols that they do not name, so there is no alphabet to declare.
 *
 * <p>{@link Fsts} has stricter methods of the same names. If both classes are imported and every
 * argument is a machine, Java chooses those, so write {@code Grammars.compose(...)} to mix
 * semirings, or {@code Grammars.difference(...)} to ignore costs.
 *
 * <p>The costs are those of {@link Fsts}, and so is the limit, {@link Fst#DEFAULT_SIZE_LIMIT}.
 */
public final class Grammars {
  /** Accepts any one symbol. */
  public static final Fst<Double> ANY = Calculus.ANY;

  /** In a rule's left context the start of the string, and in its right context the end. */
  public static final Fst<Double> BOUNDARY = Calculus.BOUNDARY;

  /** How a rule differs from the default, which is obligatory and goes from left to right. */
  public enum Mode {
    /** Matches are taken from the right, and the right context is that of the output. */
    RIGHT_TO_LEFT,

    /**
     * Both contexts are those of the input. Of overlapping matches, the leftmost is taken, or with
     * {@link #RIGHT_TO_LEFT} the rightmost.
     */
    SIMULTANEOUS,

    /** Each match may also stay as it is. */
    OPTIONAL,

    /**
     * Of the matches that begin at one place, or with {@link #RIGHT_TO_LEFT} end there, only the
     * longest is rewritten.
     */
    LONGEST
  }

  private static final Calculus CALCULUS = new Calculus(Fst.DEFAULT_SIZE_LIMIT);

  private Grammars() {}

  /**
   * Returns the cheapest output for a string. {@link Applier} gives costs too, and is quicker for
   * many strings.
   *
   * @throws IllegalArgumentException if the machine has no output for it
   */
  public static String apply(Fst<Double> fst, String text) {
    return Applier.of(fst)
        .best(text)
        .map(Applier.Output::text)
        .orElseThrow(
            () -> new IllegalArgumentException("the machine has no output for \"" + text + "\""));
  }

  /** Returns the n cheapest distinct outputs, cheapest first, or all if there are fewer. */
  public static List<String> apply(Fst<Double> fst, String text, int n) {
    return Applier.of(fst).best(text, n).stream().map(Applier.Output::text).toList();
  }

  /**
   * Returns every output, cheapest first.
   *
   * @throws org.weftfst.fst.LimitExceededException if there are infinitely many
   */
  public static List<String> applyAll(Fst<Double> fst, String text) {
    return Applier.of(fst).all(text).stream().map(Applier.Output::text).toList();
  }

  /**
   * Returns the acceptor of one character of a class, written as for {@link
   * java.util.regex.Pattern}: {@code "[a-z]"}, {@code "\\d"}, {@code "[^ ]"}, {@code
   * "\\p{IsGreek}"}. A class with most of Unicode is made of those that it leaves out, and also
   * accepts any symbol of several characters.
   *
   * @throws IllegalArgumentException if the pattern is malformed, or matches no single character
   */
  public static StoredFst<Double> charClass(String pattern) {
    return CharClass.of(pattern);
  }

  /** Returns a transducer that reads nothing and writes a string of an acceptor. */
  public static StoredFst<Double> insert(Object written) {
    return cross("", written);
  }

  /** Returns a transducer that reads a string of an acceptor and writes nothing. */
  public static StoredFst<Double> delete(Object read) {
    return cross(read, "");
  }

  /** Returns a transducer from each string of one acceptor to each string of another. */
  public static StoredFst<Double> cross(Object read, Object written) {
    return CALCULUS.cross(machine(read), machine(written));
  }

  /** Returns a machine that does what any of these does. A collection stands for its members. */
  public static StoredFst<Double> union(Object... alternatives) {
    return CALCULUS.union(machines(alternatives));
  }

  /**
   * Returns a machine that does what each of these does, in turn. A collection stands for its
   * members.
   */
  public static StoredFst<Double> concat(Object... parts) {
    return CALCULUS.concat(machines(parts));
  }

  /** Returns a machine repeated any number of times, or none. */
  public static StoredFst<Double> closure(Object machine) {
    return Fsts.closure(machine(machine));
  }

  /** Returns a machine repeated once or more. */
  public static StoredFst<Double> closurePlus(Object machine) {
    return Fsts.closurePlus(machine(machine));
  }

  /** Returns a machine repeated from min to max times, both included. */
  public static StoredFst<Double> repeat(Object machine, int min, int max) {
    return CALCULUS.repeat(machine(machine), min, max);
  }

  /** Returns the union of a machine and the empty string. */
  public static StoredFst<Double> optional(Object machine) {
    return union(machine(machine), "");
  }

  /** Returns a machine whose every path costs so much more. A negative cost is a reward. */
  public static StoredFst<Double> weighted(Object machine, double cost) {
    return CALCULUS.weighted(machine(machine), cost);
  }

  /** Returns a cascade as one machine: each reads what the one before it writes. */
  public static StoredFst<Double> compose(Object first, Object second, Object... more) {
    FlatFst<Double> result = CALCULUS.compose(machine(first), machine(second));
    for (Object next : more) {
      result = CALCULUS.compose(result, machine(next));
    }
    return result;
  }

  /** Returns a machine with its input and output swapped. */
  public static StoredFst<Double> invert(Object machine) {
    return Fsts.invert(machine(machine)).stored();
  }

  /** Returns the acceptor of what a machine reads. */
  public static StoredFst<Double> projectInput(Object machine) {
    return Calculus.inputs(machine(machine));
  }

  /** Returns the acceptor of what a machine writes. */
  public static StoredFst<Double> projectOutput(Object machine) {
    return Fsts.projectOutput(machine(machine)).stored();
  }

  /** Returns the strings of one acceptor that another lacks. The second's costs are ignored. */
  public static StoredFst<Double> difference(Object kept, Object removed) {
    return CALCULUS.difference(machine(kept), machine(removed));
  }

  /** Returns the first machine, and the second for the inputs that the first does not accept. */
  public static StoredFst<Double> priorityUnion(Object first, Object second) {
    return CALCULUS.priorityUnion(machine(first), machine(second));
  }

  /** Returns an equivalent machine, made small as by {@code Optimizations.optimize}. */
  public static StoredFst<Double> optimize(Object machine) {
    return Calculus.optimize(machine(machine));
  }

  /** Returns a transducer from each key to its value. */
  public static StoredFst<Double> stringMap(Map<String, String> pairs) {
    // Sorted, because the order of some maps changes from run to run, and ties would with it.
    return Calculus.stringMap(
        pairs.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(pair -> new Mapping<Double>(pair.getKey(), pair.getValue()))
            .toList());
  }

  /** As {@link #stringMap(Path, ReadOptions)}, with the default options. */
  public static StoredFst<Double> stringMap(Path file) throws IOException {
    return stringMap(file, ReadOptions.defaults());
  }

  /**
   * Returns the transducer of a TSV file. A row has an input, an output and perhaps a cost; a
   * string alone maps to itself. Blank lines are skipped. There is no header, quoting, escape or
   * comment.
   *
   * @param options the encoding, the lines to skip and the delimiter; a file whose every input is
   *     in quotes is refused without {@code quotes(false)}
   * @throws org.weftfst.fst.FormatException if a row is malformed
   */
  public static StoredFst<Double> stringMap(Path file, ReadOptions options) throws IOException {
    return Calculus.stringMap(StringFile.read(file, options));
  }

  /** As {@link #rewrite(Object, Object, Object, Mode...)}, in any context. */
  public static StoredFst<Double> rewrite(Object change, Mode... modes) {
    return rewrite(change, "", "", modes);
  }

  /**
   * Returns a rule that applies a transducer wherever its input stands between two contexts, and
   * copies everything else. By default it goes from left to right: the leftmost match is rewritten,
   * then the next one after it, and the left context is that of the output so far. Each rewrite
   * costs what the transducer does. A match of the empty string is rewritten once at each position
   * where no longer match is.
   *
   * <p>Cost: exponential in the contexts and the transducer's inputs at worst, and usually their
   * states times the symbols named.
   *
   * <p>These are the rules of Mohri and Sproat (1996), "An efficient compiler for weighted rewrite
   * rules".
   *
   * @param left the acceptor of what comes before, or {@code ""} for anything; its costs are
   *     ignored
   * @param right likewise for what comes after
   */
  public static StoredFst<Double> rewrite(Object change, Object left, Object right, Mode... modes) {
    checkArgument(
        !(right instanceof Mode),
        "the mode %s stands where the right context should; give both contexts, with \"\" for any",
        right);
    List<Mode> chosen = List.of(modes);
    FlatFst<Double> before = Calculus.acceptor(machine(left), "a context");
    FlatFst<Double> after = Calculus.acceptor(machine(right), "a context");
    if (!chosen.contains(Mode.RIGHT_TO_LEFT)) {
      return leftToRight(machine(change), before, after, chosen);
    }
    return Calculus.optimize(
        reverse(leftToRight(reverse(machine(change)), reverse(after), reverse(before), chosen)));
  }

  private static FlatFst<Double> leftToRight(
      FlatFst<Double> change, FlatFst<Double> left, FlatFst<Double> right, List<Mode> modes) {
    boolean obligatory = !modes.contains(Mode.OPTIONAL);
    Rule.Kind kind = new Rule.Kind(obligatory, obligatory, modes.contains(Mode.LONGEST));
    Side leftTape = modes.contains(Mode.SIMULTANEOUS) ? Side.INPUT : Side.OUTPUT;
    List<Rule.Context> contexts = List.of(new Rule.Context(left, right, leftTape, Side.INPUT));
    FlatFst<Double> whole = Calculus.finished(change);
    List<Rule> rules = new ArrayList<>();
    for (boolean inserts : new boolean[] {false, true}) {
      Object inputs = inserts ? "" : optimize(closurePlus(ANY));
      FlatFst<Double> part = Calculus.optimize(CALCULUS.compose(machine(inputs), whole));
      if (part.start() != Fst.NO_STATE) {
        // An insertion gives way to the longer matches too.
        rules.add(new Rule(Calculus.inputs(inserts ? whole : part), part, kind, inserts, contexts));
      }
    }
    return CALCULUS.rewrite(rules, /* parallel= */ false);
  }

  private static FlatFst<Double> reverse(FlatFst<Double> fst) {
    return FlatFst.of(Fsts.reverse(fst));
  }

  private static List<FlatFst<Double>> machines(Object[] operands) {
    return Arrays.stream(operands)
        .flatMap(one -> one instanceof Collection<?> many ? many.stream() : Stream.of(one))
        .map(Grammars::machine)
        .toList();
  }

  @SuppressWarnings("unchecked") // The weights of a CostSemiring are doubles.
  private static FlatFst<Double> machine(Object operand) {
    if (operand instanceof String text) {
      return Calculus.string(Calculus.characters(text));
    }
    checkArgument(
        operand instanceof Fst<?> fst && fst.semiring() instanceof CostSemiring,
        "expected a String, or an Fst of the tropical, log or real semiring, not %s",
        operand);
    return Calculus.adopt((Fst<Double>) operand);
  }
}
