package org.weftfst.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.weftfst.internal.Labels;
import org.weftfst.symbols.SymbolTable;

/** Writes the fields of a model file. */
public final class ModelOutput {
  static final String MAGIC = "WEFTMODL";
  static final int VERSION = 1;

  private final DataOutputStream out;

  /** Writes one kind of model's own fields. */
  public interface Body {
    void writeTo(ModelOutput out) throws IOException;
  }

  private ModelOutput(DataOutputStream out) {
    this.out = out;
  }

  /** Writes a header, a body and a checksum. */
  public static void write(OutputStream stream, Body body) throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
    DataOutputStream data = new DataOutputStream(new BufferedOutputStream(checked));
    data.writeBytes(MAGIC);
    data.writeInt(VERSION);
    body.writeTo(new ModelOutput(data));
    data.flush();
    data.writeInt((int) checked.getChecksum().getValue());
    data.flush();
  }

  public void string(String value) throws IOException {
    byte[] bytes = value.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Writes a table whose labels are consecutive. */
  public void alphabet(SymbolTable table) throws IOException {
    out.writeInt(table.size() - 1);
    for (int label = 1; label < table.size(); label++) {
      string(Labels.symbol(label, table));
    }
  }

  public void doubles(double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }
}
