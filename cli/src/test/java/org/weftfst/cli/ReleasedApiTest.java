package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.Sets;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.weftfst.testing.Available;
import picocli.CommandLine;

/** Programs rely on every line of config/api.txt, so that file may only grow. */
class ReleasedApiTest {
  private static String declaration(Member member) {
    if (member instanceof Method method) {
      return method.toGenericString();
    }
    return member instanceof Field field
        ? field.toGenericString()
        : ((Constructor<?>) member).toGenericString();
  }

  private static String brief(String declaration) {
    return declaration.replaceAll("\\b([a-z][a-z0-9]*\\.)+(?=[A-Z])|\\b(public|final|sealed) ", "");
  }

  private static void addType(JavaClass type, Set<String> api) {
    String name = type.getName().substring("org.weftfst.".length());
    api.add(name);
    type.getAllClassesSelfIsAssignableTo().stream()
        .filter(
            parent ->
                !parent.equals(type)
                    && !parent.getPackageName().startsWith("java.")
                    && Compiled.isPublished(parent))
        .forEach(parent -> api.add(name + " is a " + parent.getSimpleName()));
    Compiled.publishedMembers(type)
        .filter(
            member ->
                !List.of("equals", "hashCode", "toString", "values", "valueOf")
                    .contains(member.getName()))
        .forEach(
            member ->
                api.add(
                    name
                        + ": "
                        + brief(declaration(member.reflect()).replace(type.getName() + ".", ""))));
  }

  private static void addCommand(CommandLine command, Set<String> api) {
    String name = command.getCommandSpec().qualifiedName();
    api.add(name);
    command.getCommandSpec().options().stream()
        .filter(option -> !option.usageHelp() && !option.versionHelp())
        .forEach(option -> List.of(option.names()).forEach(flag -> api.add(name + " " + flag)));
    command.getSubcommands().values().forEach(subcommand -> addCommand(subcommand, api));
  }

  @Test
  void everyReleasedMemberAndFlagRemainsAndEveryNewOneIsListed() throws IOException {
    Set<String> api = new TreeSet<>();
    Compiled.WEFT.stream().filter(Compiled::isPublished).forEach(type -> addType(type, api));
    addCommand(Main.commandsFor(List.of()), api);
    addCommand(Main.commandsFor(List.of("fst")), api);
    Path current = Files.write(Path.of("target", "api.txt"), api);
    Set<String> released =
        new TreeSet<>(Files.readAllLines(Available.root().resolve("config/api.txt")));
    assertEquals(Set.of(), Sets.difference(released, api), "these were released, and must stay");
    assertEquals(
        Set.of(),
        Sets.difference(api, released),
        "to publish these, copy " + current.toAbsolutePath() + " to config/api.txt");
  }
}
