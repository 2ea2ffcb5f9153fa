package org.weftfst.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.experiments.BiasExperiment.SOURCES;
import static org.weftfst.experiments.BiasExperiment.TARGET;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.Edit;
import org.weftfst.edit.JointModel;
import org.weftfst.experiments.BiasExperiment.Result;

class BiasExperimentTest {
  @Test
  void theTargetGivesTheCostsFoundByListingEditSequences() {
    assertEquals(3.18206185175, TARGET.conditional().distance("", "a"), 1e-9);
    assertEquals(2.3468699191, TARGET.conditional().distance("abcd", "abcd"), 1e-9);
    assertEquals(6.80792951208, TARGET.conditional().distance("ba", "bbad"), 1e-9);
  }

  @Test
  void aModelThatOnlyHaltsDiffersAsWorkedByHand() {
    Map<Edit, Double> halts = Map.of(Edit.HALT, 1.0);
    assertEquals(1 - 0.083, BiasExperiment.difference(JointModel.of(halts)), 1e-12);
    assertEquals(
        (0.17 + 0.17 + 0.83) / 2, BiasExperiment.difference(ConditionalModel.of(halts)), 1e-12);
  }

  @Test
  void onlyJointTrainingIsBiasedByTheInputs(@TempDir Path folder) throws IOException {
    List<Result> results =
        BiasExperiment.run(
            List.of(SOURCES.get(0), SOURCES.get(4)),
            List.of(40, 1000),
            1,
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    Result own = results.get(1);
    Result skewed = results.get(3);
    assertEquals(0, own.joint(), 0.06);
    // Edits that read have 0.747 of the mass, and a's share of them is 70% in place of 8 / 83.
    assertEquals(0.747 * (0.7 - 8.0 / 83), skewed.joint(), 0.03);
    assertEquals(0, own.conditional(), 0.08);
    assertEquals(0, skewed.conditional(), 0.08);
    assertTrue(own.conditional() < results.get(0).conditional() / 2, results::toString);
    assertTrue(skewed.conditional() < results.get(2).conditional() / 2, results::toString);

    BiasExperiment.plot(results, folder);
    assertNotNull(ImageIO.read(folder.resolve("bias-joint.png").toFile()));
    assertNotNull(ImageIO.read(folder.resolve("bias-conditional.png").toFile()));
  }
}
