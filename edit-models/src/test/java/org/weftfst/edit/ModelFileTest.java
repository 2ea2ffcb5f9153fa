package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.fst.FormatException;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

class ModelFileTest {
  private static final List<Pair> PAIRS = List.of(new Pair("𝄞 a", "K AE"), new Pair("a", "AE"));

  @TempDir Path folder;

  private byte[] bytes(EditModel model) throws IOException {
    model.save(folder.resolve("model"));
    return Files.readAllBytes(folder.resolve("model"));
  }

  private static EditModel load(byte[] bytes) throws IOException {
    return EditModel.load(new ByteArrayInputStream(bytes), "m.weft");
  }

  private static String refusal(byte[] bytes) {
    String message = assertThrows(FormatException.class, () -> load(bytes)).getMessage();
    assertTrue(message.startsWith("m.weft: "), message);
    return message;
  }

  @Test
  void aSavedModelLoadsWithTheSameScores() throws IOException {
    for (TableTrainer<?> trainer : List.of(JointModel.trainer(), ConditionalModel.trainer())) {
      EditModel model = trainer.tokenizers(Tokenizer.CHARS, Tokenizer.SPACES).train(PAIRS);
      EditModel loaded = load(bytes(model));
      assertEquals(model.getClass(), loaded.getClass());
      assertEquals(model.distance("a 𝄞z", "AE ZH z"), loaded.distance("a 𝄞z", "AE ZH z"));
    }
  }

  @Test
  void everyTruncationAndEveryChangedByteIsNoticed() throws IOException {
    byte[] bytes = bytes(JointModel.trainer().train(PAIRS));
    for (int at = 0; at < bytes.length; at++) {
      refusal(Arrays.copyOf(bytes, at));
      byte[] changed = bytes.clone();
      changed[at] ^= 0x10;
      refusal(changed);
    }
  }

  @Test
  void aNewerVersionSaysSo() throws IOException {
    byte[] bytes = bytes(JointModel.trainer().train(PAIRS));
    ByteBuffer.wrap(bytes).putInt(8, 2);
    assertTrue(refusal(bytes).contains("format version 2, newer"));
  }

  @Test
  void aLengthIsNotBelievedEvenUnderARightChecksum() throws IOException {
    byte[] bytes = bytes(JointModel.trainer().train(PAIRS));
    ByteBuffer.wrap(bytes).putInt(12, Integer.MAX_VALUE);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue());
    assertTrue(refusal(bytes).contains("does not fit"));
  }
}
