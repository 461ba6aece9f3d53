package dev.fuzzysubstring.plugin.names;

import dev.fuzzysubstring.rescorer.Ignore;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Names, as requests and mappings spell them. */
public final class Names {
  /** The rescorer, query, highlighter, field type and {@code ext} section all have this name. */
  public static final String PLUGIN = "fuzzy_substring";

  /** Stands for the default options in a list of what to ignore. */
  private static final String DEFAULTS = "defaults";

  private Names() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Fails with the parameter's name and its choices, among them any that the caller saw to. */
  public static <E extends Enum<E>> E parse(
      Object parameter, String name, Class<E> choices, String... others) {
    Set<E> all = EnumSet.allOf(choices);
    for (E choice : all) {
      if (of(choice).equals(name)) {
        return choice;
      }
    }
    List<String> names = Stream.concat(Stream.of(others), all.stream().map(Names::of)).toList();
    throw new IllegalArgumentException(
        "[%s] must be one of %s, got [%s]".formatted(parameter, names, name));
  }

  public static Set<Ignore> parseIgnore(Object parameter, List<?> names) {
    Set<Ignore> ignore = EnumSet.noneOf(Ignore.class);
    for (Object name : names) {
      ignore.addAll(
          DEFAULTS.equals(name)
              ? Ignore.defaults()
              : Set.of(parse(parameter, String.valueOf(name), Ignore.class, DEFAULTS)));
    }
    return ignore;
  }
}
