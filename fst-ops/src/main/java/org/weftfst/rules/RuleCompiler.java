package org.weftfst.rules;

import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.collect.ImmutableSortedSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.OpenAlphabet;
import org.weftfst.internal.Side;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.Wildcards;
import org.weftfst.rules.Matches.Role;
import org.weftfst.rules.Matches.Run;
import org.weftfst.symbols.SymbolTable;

/**
 * The transducer of parallel rewrite rules. A path cuts the input into symbols that are copied and
 * matches that a rule's transducer rewrites. A subset construction follows the patterns and
 * contexts along the path, and ends it if a match is rewritten outside its contexts, or if one that
 * had to be rewritten is not. That check is deterministic, so each way to rewrite a string is one
 * path, and a weight counts once for each rewrite.
 *
 * <p>The rules are those of Mohri and Sproat (1996), "An efficient compiler for weighted rewrite
 * rules", and Karttunen (1995), "The replace operator", and (1996), "Directed replacement". One
 * construction serves them all, in place of those papers' cascades of marker transducers.
 *
 * <p>Cost: the result times its partial matches; exponential in the patterns and contexts at worst.
 */
final class RuleCompiler implements Expander<Double> {
  /** The rule of a state between matches, where a rule that inserts may still do so. */
  private static final int BETWEEN = -1;

  /** Likewise, once one has. */
  private static final int INSERTED = -2;

  /**
   * A point on a path.
   *
   * @param rule the rule that is rewriting a match, or a constant above
   * @param at the state of that rule's transducer
   * @param watched the partial matches; a right context among them must not be completed
   * @param required for each earlier rewrite, the right contexts of which one must be completed
   * @param upcoming the same for the current rewrite, once it ends
   */
  private record State(
      int rule, int at, IntList watched, List<IntList> required, IntList upcoming) {}

  /** The acceptors of one rule in one of its contexts. */
  private record Site(int rule, Run left, Run right, Run copied, Run current, Run preferred) {}

  private final List<Rule> rules;
  private final boolean parallel;
  private final Calculus calculus;
  private final SymbolTable table;
  private final Wildcards wildcards;
  private final int boundary;
  private final int[] alphabet;
  private final List<FlatFst<Double>> changes = new ArrayList<>();
  private final List<Site> sites = new ArrayList<>();
  private final Matches matches = new Matches();
  private final List<State> states = new ArrayList<>();
  private final Object2IntOpenHashMap<State> numbers = new Object2IntOpenHashMap<>();

  /** How many partial matches the states hold. */
  private long held;

  /**
   * Prepares to expand the rules.
   *
   * @param parallel whether an insertion and a longer match may both be rewritten at one position;
   *     if not, they are the two parts of one rule, and either does for the other
   */
  RuleCompiler(List<Rule> rules, boolean parallel, Calculus calculus) {
    this.rules = rules;
    this.parallel = parallel;
    this.calculus = calculus;
    table =
        OpenAlphabet.table(
            Stream.concat(
                    rules.stream().flatMap(RuleCompiler::machines), Stream.of(Calculus.BOUNDARY))
                .toList());
    wildcards = Wildcards.of(table);
    boundary = table.find(Wildcards.BOUNDARY);
    alphabet =
        Arrays.stream(table.labels())
            .filter(
                label -> label != Fst.EPSILON && label != boundary && label != wildcards.unknown())
            .toArray();
    for (int rule = 0; rule < rules.size(); rule++) {
      changes.add(calculus.widen(rules.get(rule).change(), table));
      addSites(rule);
    }
    IntList atStart = matches.step(matches.leftStarts(), boundary, boundary);
    atStart.addAll(matches.leftStarts());
    number(new State(BETWEEN, 0, Matches.sorted(atStart), List.of(), IntList.of()));
  }

  private static Stream<FlatFst<Double>> machines(Rule rule) {
    return Stream.concat(
        Stream.of(rule.pattern(), rule.change()),
        rule.contexts().stream().flatMap(context -> Stream.of(context.left(), context.right())));
  }

  private void addSites(int rule) {
    FlatFst<Double> pattern = deterministic(rules.get(rule).pattern());
    for (Rule.Context context : rules.get(rule).contexts()) {
      Run right =
          matches.add(deterministic(context.right()), Role.RIGHT, context.rightTape(), null);
      sites.add(
          new Site(
              rule,
              matches.add(deterministic(context.left()), Role.LEFT, context.leftTape(), null),
              right,
              matches.add(pattern, Role.COPIED, Side.INPUT, right),
              matches.add(pattern, Role.CURRENT, Side.INPUT, null),
              matches.add(pattern, Role.PREFERRED, Side.INPUT, right)));
      calculus.requireWithin(matches.stateCount());
    }
  }

  private FlatFst<Double> deterministic(FlatFst<Double> acceptor) {
    return calculus.widen(calculus.minimalSet(acceptor), table).sortedBy(Side.INPUT);
  }

  @Override
  public Signature<Double> signature() {
    return new Signature<>(TROPICAL, table, table);
  }

  @Override
  public int stateCount() {
    return states.size();
  }

  @Override
  public void expand(int number, Arcs<Double> out, Weights<Double> finalWeight) {
    State state = states.get(number);
    finalWeight.setZero(0);
    if (state.rule >= 0) {
      continueRewrite(state, out);
      return;
    }
    List<Site> here = sites.stream().filter(site -> followsLeftContext(site, state)).toList();
    // A copy passes up the insertions that are due here, and so does a parallel rule's match.
    IntList passed = new IntArrayList(state.watched);
    for (Site site : here) {
      Rule rule = rules.get(site.rule);
      if (state.rule == BETWEEN && rule.inserts() && rule.kind().obligatory()) {
        site.right.start(passed);
      }
    }
    boolean mayPass = !matches.completeRightContext(passed);
    for (int rule : here.stream().mapToInt(Site::rule).distinct().toArray()) {
      boolean passes = parallel && !rules.get(rule).inserts();
      if (passes ? mayPass : state.rule == BETWEEN) {
        beginRewrite(rule, passes ? passed : state.watched, state.required, here, out);
      }
    }
    if (mayPass) {
      if (canEnd(passed, state.required)) {
        finalWeight.setOne(0);
      }
      for (Site site : here) {
        if (rules.get(site.rule).kind().obligatory() && (parallel || state.rule == BETWEEN)) {
          site.copied.start(passed);
        }
      }
      State copying = new State(BETWEEN, 0, passed, state.required, IntList.of());
      for (int label : alphabet) {
        addStep(copying, label, label, 0, out);
      }
    }
  }

  private static boolean followsLeftContext(Site site, State state) {
    for (int i = 0; i < state.watched.size(); i++) {
      if (site.left.acceptsAt(state.watched.getInt(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean canEnd(IntList watched, List<IntList> required) {
    return !matches.completeRightContext(matches.step(watched, boundary, boundary))
        && required.stream()
            .allMatch(one -> matches.completeRightContext(matches.step(one, boundary, boundary)));
  }

  private void beginRewrite(
      int rule, IntList before, List<IntList> required, List<Site> here, Arcs<Double> out) {
    Rule.Kind kind = rules.get(rule).kind();
    IntList watched = new IntArrayList(before);
    for (Site site : sites) {
      if (site.rule == rule && kind.leftmost()) {
        move(watched, site.copied, site.preferred);
      }
    }
    watched.removeIf(partial -> matches.role(partial) == Role.COPIED);
    IntList upcoming = new IntArrayList();
    for (Site site : here) {
      if (site.rule == rule) {
        site.right.start(upcoming);
        if (kind.longest()) {
          site.current.start(watched);
        }
      }
    }
    int start = changes.get(rule).start();
    if (start != Fst.NO_STATE && !upcoming.isEmpty()) {
      State next = new State(rule, start, Matches.sorted(watched), required, upcoming);
      out.add(Fst.EPSILON, Fst.EPSILON, number(next), TROPICAL.one());
    }
  }

  private void continueRewrite(State state, Arcs<Double> out) {
    FlatFst<Double> change = changes.get(state.rule);
    Arcs<Double> arcs = change.arcs;
    for (int arc = change.first[state.at]; arc < change.first[state.at + 1]; arc++) {
      State moved =
          new State(state.rule, arcs.target[arc], state.watched, state.required, state.upcoming);
      addStep(moved, arcs.input[arc], arcs.output[arc], arcs.weights.doubles()[arc], out);
    }
    if (!change.finals.isZero(state.at)) {
      IntList watched = new IntArrayList(state.watched);
      sites.forEach(site -> move(watched, site.current, site.preferred));
      List<IntList> required = new ArrayList<>(state.required);
      if (!matches.completeRightContext(state.upcoming)) {
        required.add(state.upcoming);
      }
      State next =
          new State(
              rules.get(state.rule).inserts() ? INSERTED : BETWEEN,
              0,
              Matches.sorted(watched),
              sorted(required),
              IntList.of());
      out.add(Fst.EPSILON, Fst.EPSILON, number(next), change.finals, state.at);
    }
  }

  /** Hands the partial matches of one use of a pattern to another. */
  private static void move(IntList watched, Run from, Run to) {
    for (int i = 0; i < watched.size(); i++) {
      if (from.has(watched.getInt(i))) {
        watched.set(i, watched.getInt(i) - from.first() + to.first());
      }
    }
  }

  /** Adds an arc to the state once its partial matches have read two labels, if they allow it. */
  private void addStep(State state, int input, int output, double cost, Arcs<Double> out) {
    int read = wildcards.contains(input) ? wildcards.identity() : input;
    int written = wildcards.contains(output) ? wildcards.identity() : output;
    IntList watched = matches.step(state.watched, read, written);
    if (matches.completeRightContext(watched)) {
      return;
    }
    watched.addAll(matches.leftStarts());
    List<IntList> required = new ArrayList<>();
    for (IntList before : state.required) {
      IntList after = matches.step(before, read, written);
      if (after.isEmpty()) {
        return;
      }
      if (!matches.completeRightContext(after)) {
        required.add(after);
      }
    }
    State next =
        new State(state.rule, state.at, Matches.sorted(watched), sorted(required), state.upcoming);
    out.add(input, output, number(next), cost);
  }

  private static List<IntList> sorted(List<IntList> lists) {
    return lists.size() < 2 ? lists : ImmutableSortedSet.copyOf(lists).asList();
  }

  private int number(State state) {
    int number = numbers.getOrDefault(state, states.size());
    if (number == states.size()) {
      numbers.put(state, number);
      states.add(state);
      held += state.watched.size() + state.required.stream().mapToInt(IntList::size).sum();
      calculus.requireWithin(held);
    }
    return number;
  }
}
