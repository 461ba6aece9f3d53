package dev.fuzzysubstring.tools.playground;

import static dev.fuzzysubstring.tools.node.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the playground searches.
 *
 * @param examples searches to click, as the page takes them
 */
public record Library(List<Text> texts, List<JsonNode> examples) {
  static final String INDEX = "playground";

  /**
   * One document.
   *
   * @param file the OCR or subtitles that the body was read from, which give a hit its page or time
   */
  public record Text(String name, String body, @Nullable String file) {
    public Text(String name, String body) {
      this(name, body, null);
    }
  }

  /** The bundled texts, which are synthetic. */
  public static Library sample() throws IOException {
    JsonNode sample = Json.parse(new String(Playground.resource("sample.json"), UTF_8));
    return new Library(
        Json.elements(sample.path("texts")).stream()
            .map(
                text ->
                    new Text(
                        text.path("name").asText(),
                        text.path("body").asText(),
                        text.path("file").textValue()))
            .toList(),
        Json.elements(sample.path("examples")));
  }

  /** The ids of the texts that have pages or times. */
  List<Integer> withPlaces() {
    return IntStream.range(0, texts.size())
        .filter(id -> texts.get(id).file != null)
        .boxed()
        .toList();
  }

  public void index(Http node, IntConsumer progress) {
    node.call(
        "PUT /" + INDEX,
        json(
            "{settings: {number_of_replicas: 0}, mappings: {properties: {name: {type: 'keyword',"
                + " index: false, doc_values: false}, file: {type: 'text', index: false}, body:"
                + " {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring', gram_size: 5,"
                + " index_options: 'passages', ignore: ['defaults', 'punctuation']}}}}}}"));
    node.index(INDEX, texts.size(), id -> json("%s", texts.get(id)), progress);
  }
}
