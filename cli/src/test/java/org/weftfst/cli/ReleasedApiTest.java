package org.weftfst.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.weftfst.testing.ApiList;
import picocli.CommandLine;

class ReleasedApiTest {

  private static void addType(JavaClass type, Set<String> api) {
    String name = ApiList.name(type.reflect());
    api.add(name);
    type.getAllClassesSelfIsAssignableTo().stream()
        .filter(
            parent ->
                !parent.equals(type)
                    && !parent.getPackageName().startsWith("java.")
                    && Compiled.isPublished(parent))
        .forEach(parent -> api.add(name + " is a " + parent.getSimpleName()));
    ApiList.members(type.reflect()).forEach(api::add);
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
    ApiList.check(api, false);
  }
}
