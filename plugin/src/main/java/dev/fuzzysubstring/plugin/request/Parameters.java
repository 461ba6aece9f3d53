package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.names.Names;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;

/**
 * The parameters that a request gave, by name.
 *
 * <p>They cross the wire as names and self-describing values, in the order of the names. So equal
 * requests have equal bytes for the request cache, and a new parameter needs no new wire version:
 * an older node refuses only the requests that use it.
 */
record Parameters(SortedMap<String, Object> values) implements Writeable {
  /** Reads the object at the parser. */
  static Parameters parse(XContentParser parser, Set<Parameter> accepted) throws IOException {
    if (parser.currentToken() != Token.START_OBJECT) {
      throw new IllegalArgumentException("[" + Names.PLUGIN + "] takes an object of parameters");
    }
    SortedMap<String, Object> values = new TreeMap<>();
    while (parser.nextToken() != Token.END_OBJECT) {
      String name = parser.currentName();
      Parameter parameter = find(name, accepted);
      parser.nextToken();
      values.put(name, parameter.parse(parser));
    }
    return new Parameters(values);
  }

  static Parameters read(StreamInput in) throws IOException {
    SortedMap<String, Object> values = new TreeMap<>();
    for (int count = in.readVInt(); count > 0; count--) {
      values.put(in.readString(), in.readGenericValue());
    }
    return new Parameters(values);
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeMap(values, StreamOutput::writeString, StreamOutput::writeGenericValue);
  }

  /** Fails on a name that a newer node sent. */
  void requireKnown(Set<Parameter> accepted) {
    values.keySet().forEach(name -> find(name, accepted));
  }

  boolean has(Parameter parameter) {
    return values.containsKey(parameter.toString());
  }

  <T> Optional<T> get(Parameter parameter, Class<T> type) {
    return Optional.ofNullable(values.get(parameter.toString())).map(type::cast);
  }

  /** The strings of a parameter, or none if it is not given. */
  List<String> strings(Parameter parameter) {
    List<?> given = get(parameter, List.class).orElse(List.of());
    return given.stream().map(String::valueOf).toList();
  }

  <E extends Enum<E>> Optional<E> choice(Parameter parameter, Class<E> choices) {
    return get(parameter, String.class).map(name -> Names.parse(parameter, name, choices));
  }

  String required(Parameter parameter) {
    return get(parameter, String.class)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "[" + Names.PLUGIN + "] requires [" + parameter + "]"));
  }

  /** Fails if the parameter is given although the others leave it no meaning. */
  void refuse(Parameter parameter, String reason) {
    if (has(parameter)) {
      throw new IllegalArgumentException("[" + parameter + "] " + reason);
    }
  }

  Parameters with(Parameter parameter, Object value) {
    SortedMap<String, Object> more = new TreeMap<>(values);
    more.put(parameter.toString(), value);
    return new Parameters(more);
  }

  Parameters without(Parameter parameter) {
    SortedMap<String, Object> rest = new TreeMap<>(values);
    rest.remove(parameter.toString());
    return new Parameters(rest);
  }

  private static Parameter find(String name, Set<Parameter> accepted) {
    for (Parameter parameter : accepted) {
      if (parameter.toString().equals(name)) {
        return parameter;
      }
    }
    throw new IllegalArgumentException(
        "[%s] has no parameter [%s]; it accepts %s".formatted(Names.PLUGIN, name, accepted));
  }
}
