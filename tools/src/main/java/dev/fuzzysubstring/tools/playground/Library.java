package dev.fuzzysubstring.tools.playground;

import static dev.fuzzysubstring.tools.node.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Http;
import dev.fuzzysubstring.tools.node.Json;
import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * What the playground searches.
 *
 * @param examples searches to click, as the page takes them
 */
public record Library(List<Text> texts, List<JsonNode> examples) {
  static final String INDEX = "playground";

  public record Text(String name, String body) {}

  /** The bundled texts, which are synthetic. */
  public static Library sample() throws IOException {
    JsonNode sample = Json.parse(new String(Playground.resource("sample.json"), UTF_8));
    return new Library(
        Json.elements(sample.path("texts")).stream()
            .map(text -> new Text(text.path("name").asText(), text.path("body").asText()))
            .toList(),
        Json.elements(sample.path("examples")));
  }

  public void index(Http node, IntConsumer progress) {
    node.call(
        "PUT /" + INDEX,
        json(
            "{settings: {number_of_replicas: 0}, mappings: {properties: {name: {type: 'keyword',"
                + " index: false, doc_values: false}, body: {type: 'text', fields: {fuzzy: {type:"
                + " 'fuzzy_substring', gram_size: 5, index_options: 'passages', ignore: ['case',"
                + " 'accents', 'typography', 'extra_spaces', 'punctuation']}}}}}}"));
    node.index(
        INDEX,
        texts.size(),
        id -> json("{name: %s, body: %s}", texts.get(id).name, texts.get(id).body),
        progress);
  }
}
