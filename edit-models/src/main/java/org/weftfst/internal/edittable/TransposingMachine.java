package org.weftfst.internal.edittable;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.internal.alphabet.Alphabet;

/**
 * The machine of a transposing model. How a symbol is edited depends on the next, so it holds one
 * symbol back, and edits it on the arc that reads the next or on one that guesses the end.
 */
public final class TransposingMachine {
  private enum Phase {
    /** Inserting, with nothing held. */
    FREE,
    /** Inserting, before the symbol held. */
    BEFORE,
    /** About to edit the symbol held. */
    HOLDING,
    /** About to write the symbol held, after the one that it was swapped with. */
    SWAPPED,
    /** Inserting, after the end of the input. */
    ENDED
  }

  private record Place(Phase phase, int held) {}

  private final EditTable plain;
  private final EditTable swapped;
  private final ToDoubleBiFunction<String, String> rates;
  private final Alphabet read;
  private final Alphabet written;

  /** The cost of not inserting, which every edit in {@link #plain} includes. */
  private final double goOn;

  public TransposingMachine(
      EditTable plain,
      EditTable swapped,
      ToDoubleBiFunction<String, String> rates,
      Alphabet read,
      Alphabet written) {
    this.plain = plain;
    this.swapped = swapped;
    this.rates = rates;
    this.read = read;
    this.written = written;
    goOn = REAL.toCost(plain.cells[0]);
  }

  public Fst<Double> toFst() {
    return LazyFstBuilder.of(LOG, new Place(Phase.FREE, 0))
        .symbols(read.table(), written.table())
        .names(
            place ->
                (place.phase.name().toLowerCase(Locale.ROOT) + " " + read.symbol(place.held))
                    .strip())
        .build(this::expand);
  }

  private void expand(Place place, LazyFstBuilder.State<Place, Double> state) {
    if (place.phase == Phase.HOLDING) {
      write(plain, place.held, Fst.EPSILON, new Place(Phase.ENDED, 0), -goOn, state);
      for (int next = 1; next < read.unseen(); next++) {
        double rate = rates.applyAsDouble(read.symbol(place.held), read.symbol(next));
        write(
            plain,
            place.held,
            next,
            new Place(Phase.BEFORE, next),
            REAL.toCost(1 - rate) - goOn,
            state);
        write(swapped, next, next, new Place(Phase.SWAPPED, place.held), REAL.toCost(rate), state);
      }
    } else if (place.phase == Phase.SWAPPED) {
      write(swapped, place.held, Fst.EPSILON, new Place(Phase.FREE, 0), 0, state);
    } else {
      write(plain, Fst.EPSILON, Fst.EPSILON, place, 0, state);
      if (place.phase == Phase.BEFORE) {
        state.arc(new Place(Phase.HOLDING, place.held), Fst.EPSILON, Fst.EPSILON, goOn);
      } else {
        state.accept(goOn);
      }
      for (int next = 1; place.phase == Phase.FREE && next < read.unseen(); next++) {
        state.arc(new Place(Phase.HOLDING, next), next, Fst.EPSILON, goOn);
      }
    }
  }

  /** Adds an arc for each way that a table writes a symbol. */
  private void write(
      EditTable table,
      int symbol,
      int input,
      Place target,
      double cost,
      LazyFstBuilder.State<Place, Double> state) {
    if (Double.isFinite(cost)) {
      table.forEachArc(
          read,
          written,
          symbol,
          (a, b, probability) -> state.arc(target, input, b, cost + REAL.toCost(probability)));
    }
  }
}
