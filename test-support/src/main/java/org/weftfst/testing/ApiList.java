package org.weftfst.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The list of what has been published, config/api.txt. Programs rely on it, so it may only grow.
 */
public final class ApiList {
  private ApiList() {}

  /** Returns the lines for a class's own members. */
  public static Stream<String> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(
            member ->
                (Modifier.isPublic(member.getModifiers())
                        || Modifier.isProtected(member.getModifiers()))
                    && !member.isSynthetic())
        .filter(
            member ->
                !List.of("equals", "hashCode", "toString", "values", "valueOf")
                    .contains(member.getName()))
        .map(
            member ->
                name(type) + ": " + brief(declaration(member).replace(type.getName() + ".", "")));
  }

  /** Returns the line for a class itself. */
  public static String name(Class<?> type) {
    return type.getName().substring("org.weftfst.".length());
  }

  private static String declaration(Member member) {
    return member instanceof Field field
        ? field.toGenericString()
        : ((Executable) member).toGenericString();
  }

  private static String brief(String declaration) {
    return declaration.replaceAll("\\b([a-z][a-z0-9]*\\.)+(?=[A-Z])|\\b(public|final|sealed) ", "");
  }

  /** Asserts that the list's lines for the Spark module, or else all its others, are these. */
  public static void check(Set<String> api, boolean spark) throws IOException {
    Set<String> released = new TreeSet<>();
    Set<String> updated = new TreeSet<>(api);
    for (String line : Files.readAllLines(Available.root().resolve("config/api.txt"))) {
      (line.startsWith("spark.") == spark ? released : updated).add(line);
    }
    Path current = Files.write(Path.of("target", "api.txt"), updated);
    assertEquals(List.of(), missing(released, api), "these were released, and must stay");
    assertEquals(
        List.of(),
        missing(api, released),
        "to publish these, copy " + current.toAbsolutePath() + " to config/api.txt");
  }

  private static List<String> missing(Set<String> wanted, Set<String> present) {
    return wanted.stream().filter(line -> !present.contains(line)).toList();
  }
}
