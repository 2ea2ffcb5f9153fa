package org.weftfst.rules;

import static org.weftfst.rules.Calculus.ANY;
import static org.weftfst.rules.Calculus.ANY_STRING;
import static org.weftfst.rules.Calculus.EMPTY_STRING;
import static org.weftfst.rules.Calculus.acceptor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Labels;
import org.weftfst.internal.Side;
import org.weftfst.ops.Fsts;
import org.weftfst.rules.Lexer.Mistake;
import org.weftfst.rules.Lexer.Token;
import org.weftfst.rules.Lexer.TokenType;

/**
 * Recursive descent over the notation of xfst and foma, with a method for each level of precedence,
 * from the loosest. Each operator's machine is built and optimized as soon as its operands are.
 */
final class Parser {
  /** A level takes about ten frames, so this fits the smallest stacks in use. */
  static final int MAX_DEPTH = 100;

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Set<String> OPENERS = Set.of("[", "(", "?", ".#.", "~", "$", "\\");
  private static final Set<String> POSTFIXES = Set.of("*", "+", ".i", ".u", ".l", ".r", ".1", ".2");
  private static final Set<String> DIRECTIONS = Set.of("||", "//", "\\\\", "\\/");
  private static final Map<String, Rule.Kind> ARROWS =
      Map.of(
          "->", new Rule.Kind(true, false, false),
          "(->)", new Rule.Kind(false, false, false),
          "@->", new Rule.Kind(true, true, true));

  private final Lexer lexer;
  private final Map<String, FlatFst<Double>> definitions;
  private final Calculus calculus;
  private Token token;
  private int depth;

  Parser(Lexer lexer, Map<String, FlatFst<Double>> definitions, Calculus calculus) {
    this.lexer = lexer;
    this.definitions = new HashMap<>(definitions);
    this.calculus = calculus;
    token = lexer.next();
  }

  /** Reads one expression, with or without a semicolon. */
  FlatFst<Double> wholeExpression() {
    Token first = token;
    FlatFst<Double> result = expression();
    accept(";");
    if (token.type() != TokenType.END) {
      throw unexpected("an operator or the end");
    }
    return at(first, () -> Calculus.finished(result));
  }

  /** Reads statements, and returns the machine of the last {@code regex}. */
  FlatFst<Double> script() {
    List<Map.Entry<Token, FlatFst<Double>>> stack = new ArrayList<>();
    while (token.type() != TokenType.END) {
      if (token.type() != TokenType.WORD) {
        throw unexpected("define or regex");
      }
      Token command = token;
      if (command.text().equals("read")) {
        advance();
      }
      switch (token.text()) {
        case "regex" -> stack.add(Map.entry(advance(), expression()));
        case "define", "def" -> define(stack);
        default ->
            throw new Mistake(
                command.offset(),
                "Weft lacks the command " + command.text() + "; a script has define and regex");
      }
      expect(";");
    }
    if (stack.isEmpty()) {
      throw new Mistake(token.offset(), "the script needs a regex statement, as in: regex Name;");
    }
    Map.Entry<Token, FlatFst<Double>> top = stack.get(stack.size() - 1);
    return at(top.getKey(), () -> Calculus.finished(top.getValue()));
  }

  private void define(List<Map.Entry<Token, FlatFst<Double>>> stack) {
    advance();
    if (token.type() != TokenType.WORD || token.text().equals("0")) {
      throw unexpected("a name");
    }
    Token name = advance();
    boolean touches = token.offset() == name.offset() + name.text().length();
    if (touches && token.is("(")) {
      throw new Mistake(token.offset(), "Weft lacks functions, such as " + name.text() + "(...)");
    }
    if (touches && token.is("_")) {
      throw new Mistake(token.offset(), "a name cannot have an underscore");
    }
    definitions.put(
        name.text(),
        token.is(";") && !stack.isEmpty()
            ? stack.remove(stack.size() - 1).getValue()
            : expression());
  }

  FlatFst<Double> expression() {
    FlatFst<Double> result = rules();
    while (token.is(".o.") || token.is(".x.")) {
      result = binary(result, advance(), rules());
    }
    return result;
  }

  private FlatFst<Double> rules() {
    FlatFst<Double> pattern = pattern();
    if (pattern != null && !isAny(ARROWS.keySet())) {
      return pattern;
    }
    Token arrow = token;
    List<Rule> rules = new ArrayList<>(rulesWithSameContexts(pattern));
    while (accept(",,")) {
      rules.addAll(rulesWithSameContexts(pattern()));
    }
    return at(arrow, () -> calculus.rewrite(rules, /* parallel= */ true));
  }

  /** Returns null for {@code [..]}. */
  private @Nullable FlatFst<Double> pattern() {
    return accept("[..]") ? null : alternatives();
  }

  private List<Rule> rulesWithSameContexts(@Nullable FlatFst<Double> firstPattern) {
    List<Rule> rules = new ArrayList<>(List.of(rule(firstPattern)));
    while (accept(",")) {
      rules.add(rule(pattern()));
    }
    List<Rule.Context> contexts = new ArrayList<>();
    if (isAny(DIRECTIONS)) {
      String direction = advance().text();
      Side leftTape = direction.endsWith("/") ? Side.OUTPUT : Side.INPUT;
      Side rightTape = direction.startsWith("\\") ? Side.OUTPUT : Side.INPUT;
      do {
        FlatFst<Double> left = optionalSet("a context");
        expect("_");
        contexts.add(new Rule.Context(left, optionalSet("a context"), leftTape, rightTape));
      } while (accept(","));
    } else {
      contexts.add(new Rule.Context(EMPTY_STRING, EMPTY_STRING, Side.INPUT, Side.INPUT));
    }
    return rules.stream().map(rule -> rule.in(contexts)).toList();
  }

  private Rule rule(@Nullable FlatFst<Double> given) {
    Rule.Kind kind = token.type() == TokenType.OPERATOR ? ARROWS.get(token.text()) : null;
    if (kind == null) {
      throw unexpected("->, (->) or @->");
    }
    Token arrow = advance();
    FlatFst<Double> pattern =
        given == null ? EMPTY_STRING : at(arrow, () -> acceptor(given, "what a rule replaces"));
    if (!startsOperand() && !token.is("...")) {
      throw unexpected("a replacement, or 0 for none");
    }
    FlatFst<Double> written = optionalSet("a replacement");
    FlatFst<Double> change;
    if (accept("...")) {
      FlatFst<Double> after = optionalSet("a replacement");
      change =
          optimized(
              arrow,
              () ->
                  calculus.concat(
                      List.of(
                          calculus.cross(EMPTY_STRING, written),
                          pattern,
                          calculus.cross(EMPTY_STRING, after))));
    } else {
      change = optimized(arrow, () -> calculus.cross(pattern, written));
    }
    return new Rule(pattern, change, kind, given == null, List.of());
  }

  private FlatFst<Double> optionalSet(String role) {
    Token first = token;
    FlatFst<Double> set = startsOperand() ? alternatives() : EMPTY_STRING;
    return at(first, () -> acceptor(set, role));
  }

  private FlatFst<Double> alternatives() {
    FlatFst<Double> result = sequence();
    while (token.is("|") || token.is("&") || token.is("-") || token.is(".P.")) {
      if (token.is("|")) {
        // A long list of words is one union, not a union for each word.
        Token bar = token;
        List<FlatFst<Double>> operands = new ArrayList<>(List.of(result));
        long size = 0;
        while (accept("|")) {
          size = add(bar, operands, sequence(), size);
        }
        result = optimized(bar, () -> calculus.union(operands));
      } else {
        result = binary(result, advance(), sequence());
      }
    }
    return result;
  }

  private FlatFst<Double> sequence() {
    Token first = token;
    List<FlatFst<Double>> operands = new ArrayList<>();
    long size = 0;
    do {
      size = add(first, operands, prefixed(), size);
    } while (startsOperand());
    return operands.size() == 1
        ? operands.get(0)
        : optimized(first, () -> calculus.concat(operands));
  }

  /** Adds an operand and returns the size so far, so that many large ones are refused early. */
  private long add(Token where, List<FlatFst<Double>> operands, FlatFst<Double> next, long size) {
    operands.add(next);
    long total = size + next.stateCount() + next.arcCount();
    if (total > calculus.sizeLimit()) {
      throw tooLarge(where);
    }
    return total;
  }

  private FlatFst<Double> prefixed() {
    if (!token.is("~") && !token.is("$")) {
      return postfixed();
    }
    Token operator = advance();
    FlatFst<Double> operand = nested(operator, this::prefixed);
    return optimized(
        operator,
        () ->
            operator.is("~")
                ? calculus.difference(ANY_STRING, acceptor(operand, "the operand of ~"))
                : calculus.concat(List.of(ANY_STRING, operand, ANY_STRING)));
  }

  private FlatFst<Double> postfixed() {
    FlatFst<Double> result = term();
    while (true) {
      if (token.is(":")) {
        result = binary(result, advance(), term());
      } else if (isAny(POSTFIXES)
          || token.type() == TokenType.COUNT
          || token.type() == TokenType.COST) {
        Token operator = advance();
        FlatFst<Double> operand = result;
        result = optimized(operator, () -> postfix(operand, operator));
      } else {
        return result;
      }
    }
  }

  private Fst<Double> postfix(FlatFst<Double> operand, Token operator) {
    if (operator.type() == TokenType.COST) {
      return calculus.weighted(operand, Double.parseDouble(operator.text()));
    }
    return switch (operator.text()) {
      case "*" -> Fsts.closure(operand);
      case "+" -> Fsts.closurePlus(operand);
      case ".i" -> Fsts.invert(operand);
      case ".u", ".1" -> Fsts.projectInput(operand);
      case ".l", ".2" -> Fsts.projectOutput(operand);
      case ".r" -> Fsts.reverse(operand);
      default -> repeat(operand, operator.text());
    };
  }

  private Fst<Double> repeat(FlatFst<Double> operand, String count) {
    // The cast caps a count at a value that is still too large.
    int[] bounds =
        DIGITS
            .matcher(count)
            .results()
            .mapToInt(digits -> (int) Math.min(Double.parseDouble(digits.group()), 2e9))
            .toArray();
    return switch (count.charAt(0)) {
      case '<' -> calculus.repeat(operand, 0, bounds[0] - 1);
      case '>' ->
          calculus.concat(
              List.of(
                  calculus.repeat(operand, bounds[0], bounds[0]),
                  FlatFst.of(Fsts.closurePlus(operand))));
      default -> calculus.repeat(operand, bounds[0], bounds[bounds.length - 1]);
    };
  }

  private FlatFst<Double> term() {
    if (!startsOperand() || token.is("~") || token.is("$")) {
      throw unexpected("a symbol or a bracket");
    }
    if (token.type() == TokenType.WORD && lexer.beginsStatement(token)) {
      throw unexpected("; to end the statement before");
    }
    Token first = advance();
    String text = first.text();
    return switch (first.type()) {
      case SPELLED -> Calculus.string(Calculus.characters(text));
      case SYMBOL -> symbol(text);
      case WORD -> text.equals("0") ? EMPTY_STRING : definitions.getOrDefault(text, symbol(text));
      default -> opened(first);
    };
  }

  private static FlatFst<Double> symbol(String name) {
    return name.isEmpty() ? EMPTY_STRING : Calculus.string(List.of(name));
  }

  private FlatFst<Double> opened(Token opener) {
    return switch (opener.text()) {
      case "?" -> ANY;
      case ".#." -> Calculus.BOUNDARY;
      case "[" -> accept("]") ? EMPTY_STRING : bracketed(opener, "]");
      case "(" -> {
        FlatFst<Double> operand = bracketed(opener, ")");
        yield optimized(opener, () -> calculus.union(List.of(operand, EMPTY_STRING)));
      }
      default -> {
        FlatFst<Double> operand = nested(opener, this::term);
        yield optimized(
            opener, () -> calculus.difference(ANY, acceptor(operand, "the operand of \\")));
      }
    };
  }

  private FlatFst<Double> bracketed(Token opener, String closer) {
    FlatFst<Double> inner = nested(opener, this::expression);
    if (token.type() == TokenType.END || token.is(";")) {
      throw new Mistake(opener.offset(), "this " + opener.text() + " is never closed");
    }
    expect(closer);
    return inner;
  }

  private FlatFst<Double> nested(Token opener, Supplier<FlatFst<Double>> inner) {
    if (++depth > MAX_DEPTH) {
      throw new Mistake(
          opener.offset(),
          "the expression is nested more than " + MAX_DEPTH + " deep; name its parts with define",
          true);
    }
    FlatFst<Double> result = inner.get();
    depth--;
    return result;
  }

  private FlatFst<Double> binary(FlatFst<Double> left, Token operator, FlatFst<Double> right) {
    return optimized(
        operator,
        () ->
            switch (operator.text()) {
              case ".o." -> calculus.compose(left, right);
              case "&" ->
                  calculus.compose(
                      acceptor(left, "each side of &"), acceptor(right, "each side of &"));
              case "-" -> calculus.difference(left, right);
              case ".P." -> calculus.priorityUnion(left, right);
              default -> calculus.cross(left, right);
            });
  }

  private FlatFst<Double> optimized(Token operator, Supplier<Fst<Double>> operation) {
    return at(
        operator,
        () -> {
          FlatFst<Double> result = Calculus.optimize(operation.get());
          calculus.requireWithin((long) result.stateCount() + result.arcCount());
          return result;
        });
  }

  /** Runs an operation, and blames a token if it is refused. */
  private FlatFst<Double> at(Token operator, Supplier<FlatFst<Double>> operation) {
    try {
      return operation.get();
    } catch (LimitExceededException e) {
      throw tooLarge(operator);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new Mistake(operator.offset(), String.valueOf(e.getMessage()));
    }
  }

  private Mistake tooLarge(Token operator) {
    return new Mistake(
        operator.offset(),
        String.format(
            Locale.ROOT,
            "this takes more than %,d states and arcs; simplify it, or raise the size limit",
            calculus.sizeLimit()),
        true);
  }

  private boolean startsOperand() {
    return switch (token.type()) {
      case WORD, SYMBOL, SPELLED -> true;
      default -> isAny(OPENERS);
    };
  }

  private boolean isAny(Set<String> operators) {
    return token.type() == TokenType.OPERATOR && operators.contains(token.text());
  }

  private Token advance() {
    Token taken = token;
    token = lexer.next();
    return taken;
  }

  private boolean accept(String operator) {
    boolean found = token.is(operator);
    if (found) {
      advance();
    }
    return found;
  }

  private void expect(String operator) {
    if (!accept(operator)) {
      throw unexpected(operator);
    }
  }

  private Mistake unexpected(String wanted) {
    String found =
        switch (token.type()) {
          case END -> "the end";
          case COUNT -> "^";
          case COST -> "::";
          default -> Labels.visible(token.text());
        };
    return new Mistake(token.offset(), "expected " + wanted + ", but found " + found);
  }
}
