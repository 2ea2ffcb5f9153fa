package org.weftfst.cli;

import java.io.IOException;
import org.weftfst.cli.command.Console;
import org.weftfst.edit.EditModel;
import picocli.CommandLine.Parameters;

/** The model file that most commands take first. */
final class ModelArgument {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A model from 'weft train'.")
  String file = "";

  EditModel load(Console console) throws IOException {
    return console.read(file, EditModel::load);
  }
}
