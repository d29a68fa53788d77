package org.saverct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;

/**
 * What programs and plugins were built against stays. A line may be added to the list of
 * signatures, but none is ever changed or removed.
 */
class SupportedApiTest {
  @Test
  void everySupportedSignatureStillExists() throws Exception {
    List<String> promised = Files.readAllLines(Paths.get("src/test/resources/supported-api.txt"));
    Set<String> present = new HashSet<>();
    List<String> newDuties = new ArrayList<>();
    for (String line : promised) {
      if (line.startsWith("type ")) {
        Class<?> type = Class.forName(line.split(" ", -1)[1]);
        signatures(type).forEach(present::add);
        // A new abstract method would break whoever implements the interface.
        Stream.of(type.getMethods())
            .filter(method -> type.isInterface() && Modifier.isAbstract(method.getModifiers()))
            .map(method -> signature(type, method))
            .filter(each -> !promised.contains(each))
            .forEach(newDuties::add);
      }
    }
    assertEquals(List.of(), promised.stream().filter(line -> !present.contains(line)).toList());
    assertEquals(List.of(), newDuties);
  }

  @Test
  void theTypesInSupportedSignaturesAreSupportedToo() throws Exception {
    String promised = Files.readString(Paths.get("src/test/resources/supported-api.txt"));
    Set<String> named =
        Pattern.compile("org\\.saverct[\\w.$]+")
            .matcher(promised)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    assertTrue(named.contains("org.saverct.experiment.Saver"));
    for (String type : named) {
      assertTrue(
          promised.contains("type " + type + "\n")
              || promised.contains("type " + type + " ")
              || !Modifier.isPublic(Class.forName(type).getModifiers()),
          type);
    }
  }

  static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of("type " + type.getName() + (type.isInterface() ? " interface" : ""))
                .filter(line -> Modifier.isPublic(type.getModifiers())),
            Stream.of(type.getConstructors()).map(constructor -> constructor.toGenericString()),
            Stream.of(type.getFields())
                .map(
                    field ->
                        type.getName()
                            + " "
                            + field.getGenericType().getTypeName()
                            + " "
                            + field.getName()),
            Stream.of(type.getMethods())
                .filter(
                    method ->
                        !method.isBridge()
                            && method.getDeclaringClass().getName().startsWith("org.saverct"))
                .map(method -> signature(type, method)),
            parameters(type))
        .flatMap(Function.identity())
        .sorted(
            Comparator.comparing((String line) -> !line.startsWith("type "))
                .thenComparing(line -> line));
  }

  private static String signature(Class<?> type, Method method) {
    String kind =
        Modifier.isStatic(method.getModifiers())
            ? " static "
            : method.isDefault() ? " default " : " ";
    return type.getName()
        + kind
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + Stream.of(method.getGenericParameterTypes())
            .map(each -> each.getTypeName())
            .collect(Collectors.joining(",", "(", ")"));
  }

  /** As SciJava finds them. */
  private static Stream<String> parameters(Class<?> type) {
    if (!Command.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
      return Stream.empty();
    }
    CommandInfo info = new CommandInfo(type.asSubclass(Command.class));
    List<String> lines = new ArrayList<>();
    info.inputs().forEach(item -> lines.add(type.getName() + " input " + item.getName()));
    info.outputs()
        .forEach(
            item ->
                lines.add(
                    type.getName() + " output " + item.getType().getName() + " " + item.getName()));
    return lines.stream();
  }
}
