package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.rescorer.Ignore;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Enum constants, as requests and mappings spell them. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Fails with the parameter's name and its choices. */
  public static <E extends Enum<E>> E parse(Object parameter, String name, Class<E> choices) {
    Set<E> all = EnumSet.allOf(choices);
    return all.stream()
        .filter(choice -> of(choice).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "["
                        + parameter
                        + "] must be one of "
                        + all.stream().map(Names::of).toList()
                        + ", got ["
                        + name
                        + "]"));
  }

  public static Set<Ignore> parseIgnore(List<?> names) {
    Set<Ignore> ignore = EnumSet.noneOf(Ignore.class);
    names.forEach(name -> ignore.add(parse(Parameter.IGNORE, String.valueOf(name), Ignore.class)));
    return ignore;
  }
}
