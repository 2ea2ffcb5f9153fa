package org.weftfst.internal.rewrite;

/**
 * What a ranking may also implement, to guide a rewriter. It does not extend {@code Ranking},
 * because that would make a cycle of packages.
 */
public interface RewriteHints {
  /** The hints of a ranking that has none of its own. */
  RewriteHints DEFAULT = new RewriteHints() {};

  /**
   * Returns -ln p(x), or 0 if the model does not know which inputs are likely. A rewriter chooses
   * by it among the ways to read a text in capitals.
   */
  default double inputCost(String x) {
    return 0;
  }

  /**
   * Returns how many nats behind the k-th best output of some x another may be, and still be worth
   * ranking. It is 0 if the ranking is only for choosing among inputs.
   */
  default double outputMargin(int k) {
    return 5;
  }
}
