package org.weftfst.internal.contextual;

import java.util.Arrays;
import java.util.List;

/**
 * All of a model's features, and the sums over them: θ · f(C, e) for every edit of a context, and
 * the transpose of that for gradients. θ has the template features' weights, then those of the
 * three that all contexts share, then each user's.
 */
final class Features {
  /**
   * The shared features: the edit copies; it inserts; it writes a symbol that no training output
   * had.
   */
  static final int COPY = 0;

  static final int INSERT = 1;
  static final int UNSEEN = 2;
  static final List<String> SHARED = List.of("copy", "insert", "unseen");

  final Contexts contexts;
  final Outcomes outcomes;
  final TemplateRows templates;
  final List<UserRows> users;

  /** A context with the rows of features that apply in it. */
  static final class Site {
    final long key;
    final int[] rows;
    final List<UserRows.Row> userRows;

    Site(long key, int[] rows, List<UserRows.Row> userRows) {
      this.key = key;
      this.rows = rows;
      this.userRows = userRows;
    }
  }

  Features(Contexts contexts, Outcomes outcomes, TemplateRows templates, List<UserRows> users) {
    this.contexts = contexts;
    this.outcomes = outcomes;
    this.templates = templates;
    this.users = users;
  }

  int shared(int feature) {
    return templates.slot.length + feature;
  }

  /** Returns the index in θ of a user feature set's first weight; past the last set, θ's size. */
  int firstOfUser(int user) {
    int first = shared(SHARED.size());
    for (int before = 0; before < user; before++) {
      first += users.get(before).numbers.size();
    }
    return first;
  }

  int dimension() {
    return firstOfUser(users.size());
  }

  /**
   * Returns weights under which a symbol is mostly copied and little is inserted, so that every sum
   * converges.
   */
  double[] firstWeights() {
    double[] theta = new double[dimension()];
    theta[shared(COPY)] = Math.log(outcomes.width);
    theta[shared(INSERT)] = -2 - Math.log(outcomes.width);
    theta[shared(UNSEEN)] = -3;
    return theta;
  }

  Site site(long key) {
    return new Site(
        key, templates.rowsOf(key), users.stream().map(user -> user.row(key, false)).toList());
  }

  /** Returns a context's site with only the templates that do not see what was written. */
  Site inputSite(long key) {
    return new Site(key, templates.rowsOf(key, contexts.writtenMask), List.of());
  }

  /** Returns an array with room for a number for each outcome, and working space after those. */
  double[] newSlots() {
    return new double[Template.slotCount(outcomes)];
  }

  /** Sets each outcome's score, which is -∞ if it is impossible. */
  void score(Site site, double[] theta, double[] slots) {
    Arrays.fill(slots, 0);
    int[] first = templates.first;
    int[] slot = templates.slot;
    for (int row : site.rows) {
      for (int feature = first[row], end = first[row + 1]; feature < end; feature++) {
        slots[slot[feature]] += theta[feature];
      }
    }
    for (int user = 0; user < users.size(); user++) {
      UserRows.Row row = site.userRows.get(user);
      int base = firstOfUser(user);
      for (int i = 0; i < row.values().size(); i++) {
        slots[row.outcomes().getInt(i)] +=
            theta[base + row.numbers().getInt(i)] * row.values().getDouble(i);
      }
    }
    int width = outcomes.width;
    int writing = Template.writingSlot(outcomes, 0);
    boolean atEnd = contexts.atEnd(site.key);
    double reading = slots[Template.readingSlot(outcomes)];
    double inserting = slots[Template.insertingSlot(outcomes)] + theta[shared(INSERT)];
    slots[writing + outcomes.unseen()] +=
        outcomes.open ? theta[shared(UNSEEN)] : Double.NEGATIVE_INFINITY;
    slots[Outcomes.NO_OUTPUT] += reading + slots[writing + (atEnd ? width : 0)];
    double substituting = atEnd ? Double.NEGATIVE_INFINITY : reading;
    for (int code = 1; code < width; code++) {
      slots[code] += substituting + slots[writing + code];
      slots[width + code] += inserting + slots[writing + code];
    }
    int copy = outcomes.copy(site.key);
    slots[width] +=
        copy != width
            ? Double.NEGATIVE_INFINITY
            : reading + (readsUnseen(site) ? 0 : theta[shared(UNSEEN)]);
    if (copy >= 0) {
      slots[copy] += theta[shared(COPY)];
    }
  }

  /**
   * Sets each outcome's weight, for a model without users' features. This is the rest of {@link
   * #score}, with products for sums.
   *
   * @param ofInput the weights of the context's {@link #inputSite}
   * @param factors exp θ
   */
  void weigh(long key, double[] ofInput, double[] factors, boolean normalized, double[] slots) {
    System.arraycopy(ofInput, 0, slots, 0, outcomes.count);
    Arrays.fill(slots, outcomes.count, slots.length, 1);
    int[] first = templates.first;
    int[] slot = templates.slot;
    for (int t = 0; t < templates.masks.length; t++) {
      int row = (templates.masks[t] & contexts.writtenMask) == 0 ? -1 : templates.row(t, key);
      if (row >= 0) {
        for (int feature = first[row], end = first[row + 1]; feature < end; feature++) {
          slots[slot[feature]] *= factors[feature];
        }
      }
    }
    int width = outcomes.width;
    int writing = Template.writingSlot(outcomes, 0);
    double reading = slots[Template.readingSlot(outcomes)];
    double inserting = slots[Template.insertingSlot(outcomes)];
    slots[Outcomes.NO_OUTPUT] *= reading * slots[writing + (contexts.atEnd(key) ? width : 0)];
    slots[width] *= reading;
    double sum = slots[Outcomes.NO_OUTPUT] + slots[width];
    for (int code = 1; code < width; code++) {
      slots[code] *= reading * slots[writing + code];
      slots[width + code] *= inserting * slots[writing + code];
      sum += slots[code] + slots[width + code];
    }
    double share = normalized ? 1 / sum : 1;
    for (int outcome = 0; outcome < outcomes.count; outcome++) {
      slots[outcome] *= share;
    }
  }

  /** Copying an unseen input symbol is not penalized, unlike copying one only ever seen edited. */
  private boolean readsUnseen(Site site) {
    return contexts.input(site.key, 0) == contexts.inputs.unseen();
  }

  /** Adds each outcome's features, times its slot's value (0 if impossible), to a gradient. */
  void addFeatures(Site site, double[] slots, double[] gradient) {
    int width = outcomes.width;
    int writing = Template.writingSlot(outcomes, 0);
    boolean atEnd = contexts.atEnd(site.key);
    double reading = slots[Outcomes.NO_OUTPUT] + slots[width];
    double inserting = 0;
    for (int code = 1; code < width; code++) {
      reading += slots[code];
      inserting += slots[width + code];
      slots[writing + code] = slots[code] + slots[width + code];
    }
    slots[writing] = atEnd ? 0 : slots[Outcomes.NO_OUTPUT];
    slots[writing + width] = atEnd ? slots[Outcomes.NO_OUTPUT] : 0;
    slots[Template.readingSlot(outcomes)] = reading;
    slots[Template.insertingSlot(outcomes)] = inserting;
    int copy = outcomes.copy(site.key);
    gradient[shared(COPY)] += copy < 0 ? 0 : slots[copy];
    gradient[shared(INSERT)] += inserting;
    gradient[shared(UNSEEN)] +=
        slots[writing + outcomes.unseen()] + (readsUnseen(site) ? 0 : slots[width]);
    int[] first = templates.first;
    int[] slot = templates.slot;
    for (int row : site.rows) {
      for (int feature = first[row], end = first[row + 1]; feature < end; feature++) {
        gradient[feature] += slots[slot[feature]];
      }
    }
    for (int user = 0; user < users.size(); user++) {
      UserRows.Row row = site.userRows.get(user);
      int base = firstOfUser(user);
      for (int i = 0; i < row.values().size(); i++) {
        gradient[base + row.numbers().getInt(i)] +=
            slots[row.outcomes().getInt(i)] * row.values().getDouble(i);
      }
    }
  }

  /** Applies softmax to the outcomes' scores in place, and returns the log of the normalizer. */
  double normalize(double[] slots) {
    double best = Double.NEGATIVE_INFINITY;
    for (int outcome = 0; outcome < outcomes.count; outcome++) {
      best = slots[outcome] > best ? slots[outcome] : best;
    }
    double sum = 0;
    for (int outcome = 0; outcome < outcomes.count; outcome++) {
      slots[outcome] = Math.exp(slots[outcome] - best);
      sum += slots[outcome];
    }
    double share = 1 / sum;
    for (int outcome = 0; outcome < outcomes.count; outcome++) {
      slots[outcome] *= share;
    }
    return best + Math.log(sum);
  }

  /** Returns each outcome's probability if {@code normalized}, and otherwise exp(score). */
  double[] weights(Site site, double[] theta, boolean normalized) {
    double[] slots = newSlots();
    score(site, theta, slots);
    if (normalized) {
      normalize(slots);
    }
    double[] weights = Arrays.copyOf(slots, outcomes.count);
    for (int outcome = 0; !normalized && outcome < weights.length; outcome++) {
      weights[outcome] = Math.exp(weights[outcome]);
    }
    return weights;
  }
}
