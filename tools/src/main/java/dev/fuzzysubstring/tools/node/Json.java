package dev.fuzzysubstring.tools.node;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** JSON in Java source, without a backslash before every quote. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(
                  JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private Json() {}

  /**
   * Parses a template, whose names may be bare and whose strings may be in single quotes. Each
   * {@code %s} takes a value as JSON, so text stays text.
   */
  public static JsonNode json(String template, Object... values) {
    return parse(
        String.format(
            Locale.ROOT,
            template,
            Stream.of(values).map(value -> tree(value).toString()).toArray()));
  }

  /** As {@link #json}, for an object. */
  public static ObjectNode object(String template, Object... values) {
    return (ObjectNode) json(template, values);
  }

  public static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<JsonNode> elements(JsonNode array) {
    return array.valueStream().toList();
  }

  private static JsonNode tree(Object value) {
    return value instanceof JsonNode node ? node : MAPPER.valueToTree(value);
  }
}
