package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.pairs.Pair;
import org.weftfst.structure.PfstCheck;

class ProbabilisticMachinesTest {
  private static final List<Pair> PAIRS = Tables.pairs(new Random(1), 12);

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aConditionalModelIsAPfstAndAJointOneIsNot(double smoothing) {
    assertEquals(
        Optional.empty(),
        PfstCheck.of(ConditionalModel.trainer().smoothing(smoothing).train(PAIRS).toFst())
            .tolerance(1e-12)
            .firstViolation());
    assertTrue(
        PfstCheck.of(JointModel.trainer().smoothing(smoothing).train(PAIRS).toFst())
            .firstViolation()
            .isPresent());
  }

  @ParameterizedTest
  @CsvSource({"0,0,0", "0,1,0", "1,0,1", "0,2,0", "1,2,1"})
  void aContextualModelIsAPfstOnlyIfItIsLocalAndReadsTheMarker(int left, int right, int written) {
    ContextualTrainer trainer =
        ContextualModel.trainer().window(left, right, written).iterations(1);
    ContextualModel model = trainer.train(PAIRS);
    assertEquals(
        Optional.empty(),
        PfstCheck.of(model.toFstWithEndMarker())
            .endMarker(EditModel.END)
            .tolerance(1e-12)
            .firstViolation());
    assertEquals(2, PfstCheck.of(model.toFst()).firstViolation().orElseThrow().sum(), 1e-12);
    assertTrue(
        PfstCheck.of(trainer.global(true).train(PAIRS).toFstWithEndMarker())
            .endMarker(EditModel.END)
            .firstViolation()
            .isPresent());
  }
}
