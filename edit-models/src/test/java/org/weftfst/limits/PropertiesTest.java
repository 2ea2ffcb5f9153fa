package org.weftfst.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.paths.FstPaths.totalWeight;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.EditModel.Property;
import org.weftfst.edit.EnsembleModel;
import org.weftfst.edit.MixtureModel;

/** What a model declares of itself is true. */
class PropertiesTest {
  @Test
  void eachKindHasJustThePropertiesThatItsScoresShow() {
    for (EditModel model : Kinds.models()) {
      double distance = model.distance("abc", "bac");
      double byMachine = totalWeight(compose(acceptor("abc"), model.toFst(), acceptor("bac")));
      assertEquals(
          Math.abs(distance - byMachine) < 1e-9,
          model.has(Property.NORMALIZED_MACHINE),
          model.toString());
      assertEquals(
          Math.abs(distance - model.conditional().distance("abc", "bac")) > 1e-9,
          model.has(Property.JOINT),
          model.toString());
      assertEquals(
          Math.abs(
                  model.conditional().distance("abc", "bac")
                      - model.memoryless().distance("abc", "bac"))
              < 1e-9,
          model.has(Property.MEMORYLESS),
          model.toString());
      if (model.has(Property.INVERTIBLE)) {
        assertEquals(distance, model.inverse().distance("bac", "abc"), 1e-9);
      } else {
        assertThrows(UnsupportedOperationException.class, model::inverse);
      }
      assertTrue(model.describe(2).startsWith(model + "\n\nThe likeliest substitutions"));
      assertTrue(model.heatMap().contains("<title>a → b: "));
    }
  }

  @Test
  void aMixtureHasNoMachineIfAnEnsembleInItIsGlobal() {
    EditModel global =
        EnsembleModel.trainer(ContextualModel.trainer().window(0, 1, 0).global(true))
            .iterations(2)
            .train(Kinds.PAIRS);
    EditModel mixture =
        MixtureModel.uniform(List.of(ConditionalModel.trainer().train(Kinds.PAIRS), global));
    assertTrue(
        String.valueOf(assertThrows(IllegalArgumentException.class, mixture::toFst).getMessage())
            .contains("has no machine"));
    assertEquals(
        mixture.distance("abc", "bac"), totalWeight(mixture.alignments("abc", "bac")), 1e-9);
  }
}
