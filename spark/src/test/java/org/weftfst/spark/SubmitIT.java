package org.weftfst.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.EditModel;
import org.weftfst.english.English;
import org.weftfst.pairs.Pair;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

/** The shipped jar under spark-submit, where the driver too has only Spark's own libraries. */
@ExtendWith(Cluster.class)
class SubmitIT {
  private static final String CLUSTER = "local-cluster[2,1,1024]";

  @Test
  void theManualsCommandsWorkAsWritten(@TempDir Path folder) throws IOException {
    String page = Files.readString(Available.root().resolve("docs/spark.md"));
    String commands = page.substring(page.indexOf("```sh\n") + 6);
    // The jar has been built, and the rest runs in a copy of what it names.
    commands = commands.substring(commands.indexOf('\n'), commands.indexOf("```"));
    Files.createDirectories(folder.resolve("spark/target"));
    Files.copy(
        Path.of(Cluster.jarOf(SparkWeft.class)), folder.resolve("spark/target/weft-spark.jar"));
    Files.createSymbolicLink(folder.resolve("sample"), Available.root().resolve("sample"));
    Shell.run(folder, "PATH='" + Cluster.home(3).resolve("bin") + "':$PATH" + commands);
    assertEquals("conditional", EditModel.load(folder.resolve("typos.weft")).kind());
    String rows = Shell.run(folder, "cat matches/*.json");
    assertEquals(Files.readAllLines(folder.resolve("queries.txt")).size(), rows.lines().count());
    assertTrue(
        rows.contains("{\"typed\":\"aboluste\",\"matches\":{\"words\":[{\"text\":\"absolute\""),
        rows.substring(0, 500));
  }

  @Test
  void theSameJarWorksOnSparkFourWithKryo(@TempDir Path folder) {
    List<Pair> pairs =
        List.of(new Pair("cat", "cta"), new Pair("cart", "crat"), new Pair("dog", "dgo"));
    double distance =
        ContextualModel.trainer().window(1, 1, 0).iterations(2).train(pairs).distance("cat", "cta");

    String output =
        Shell.run(
            folder,
            "'%s/bin/spark-submit' --master '%s' --conf spark.serializer=org.apache.spark.serializer.KryoSerializer --jars '%s,%s' --class %s '%s'"
                .formatted(
                    Cluster.home(4),
                    CLUSTER,
                    Cluster.jarOf(SparkWeft.class),
                    Cluster.jarOf(English.class),
                    Smoke.class.getName(),
                    Cluster.TEST_JAR));
    assertEquals(
        List.of("4 " + distance, "cat " + distance + " c cat 2 cut the cat"),
        output.lines().toList());
  }
}
