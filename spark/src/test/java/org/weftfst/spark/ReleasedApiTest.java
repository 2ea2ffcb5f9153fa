package org.weftfst.spark;

import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.testing.ApiList;

class ReleasedApiTest {
  @Test
  void everyReleasedMemberRemainsAndEveryNewOneIsListed() throws Exception {
    Set<String> api = new TreeSet<>();
    try (Stream<Path> files =
        Files.list(Path.of(SparkWeft.class.getResource("SparkWeft.class").toURI()).getParent())) {
      for (Path file : files.toList()) {
        Class<?> type =
            Class.forName(
                "org.weftfst.spark." + file.getFileName().toString().replace(".class", ""));
        if (Modifier.isPublic(type.getModifiers())) {
          api.add(ApiList.name(type));
          ApiList.members(type).forEach(api::add);
        }
      }
    }
    ApiList.check(api, true);
  }
}
