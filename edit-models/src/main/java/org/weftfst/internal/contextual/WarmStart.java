package org.weftfst.internal.contextual;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * The features and weights for continuing to train a model: all of its own, and at weight 0 those
 * selected for the new pairs.
 */
final class WarmStart {
  final TemplateRows rows;
  private final Scorer model;
  private final DoubleArrayList weights = new DoubleArrayList();

  /** Takes alphabets that extend the model's, and the features selected for the new pairs. */
  WarmStart(Scorer model, Contexts contexts, Outcomes outcomes, TemplateRows chosen) {
    this.model = model;
    Recoding recoding = new Recoding(model.features, contexts, outcomes);
    TemplateRows old = model.features.templates;
    List<Template> recoded = old.templates.stream().map(recoding::template).toList();
    IntArrayList firstRow = IntArrayList.of(0);
    LongArrayList keys = new LongArrayList();
    IntArrayList first = IntArrayList.of(0);
    IntArrayList slots = new IntArrayList();
    for (int t = 0; t < chosen.templates.size(); t++) {
      Long2ObjectMap<Int2DoubleRBTreeMap> merged = new Long2ObjectLinkedOpenHashMap<>();
      add(chosen, t, key -> key, slot -> slot, feature -> 0, merged);
      int same = recoded.indexOf(chosen.templates.get(t));
      if (same >= 0) {
        add(old, same, recoding::key, recoding::slot, feature -> model.theta[feature], merged);
      }
      for (Long2ObjectMap.Entry<Int2DoubleRBTreeMap> row : merged.long2ObjectEntrySet()) {
        keys.add(row.getLongKey());
        slots.addAll(row.getValue().keySet());
        weights.addAll(row.getValue().values());
        first.add(slots.size());
      }
      firstRow.add(keys.size());
    }
    rows =
        new TemplateRows(
            chosen.templates,
            firstRow.toIntArray(),
            keys.toLongArray(),
            first.toIntArray(),
            slots.toIntArray(),
            Template.slotCount(outcomes));
  }

  private static void add(
      TemplateRows from,
      int template,
      LongUnaryOperator key,
      IntUnaryOperator slot,
      IntToDoubleFunction weight,
      Long2ObjectMap<Int2DoubleRBTreeMap> into) {
    for (int row = from.firstRow[template]; row < from.firstRow[template + 1]; row++) {
      Int2DoubleRBTreeMap bySlot =
          into.computeIfAbsent(key.applyAsLong(from.key[row]), unused -> new Int2DoubleRBTreeMap());
      for (int feature = from.first[row]; feature < from.first[row + 1]; feature++) {
        bySlot.put(slot.applyAsInt(from.slot[feature]), weight.applyAsDouble(feature));
      }
    }
  }

  /** Returns the names that the model has for a user's features, which are to be numbered first. */
  List<String> names(String set) {
    int user = user(set);
    return user < 0 ? List.of() : new ArrayList<>(model.features.users.get(user).numbers.keySet());
  }

  private int user(String set) {
    return model.features.users.stream().map(user -> user.features.name()).toList().indexOf(set);
  }

  double[] weights(Features features) {
    double[] theta = Arrays.copyOf(weights.toDoubleArray(), features.dimension());
    System.arraycopy(
        model.theta, model.features.shared(0), theta, features.shared(0), Features.SHARED.size());
    for (int user = 0; user < features.users.size(); user++) {
      String set = features.users.get(user).features.name();
      if (user(set) >= 0) {
        System.arraycopy(
            model.theta,
            model.features.firstOfUser(user(set)),
            theta,
            features.firstOfUser(user),
            names(set).size());
      }
    }
    return theta;
  }
}
