package dev.fuzzysubstring.tools.demo;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.tools.node.Http;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;

/** The bundled index {@code papers}, which the README's examples search. */
public final class Sample {
  private static final String QUERY = "determined by the arbitrators";

  private Sample() {}

  public static void index(Http http) throws IOException {
    List<String> lines;
    try (InputStream in = Sample.class.getResourceAsStream("papers.txt")) {
      lines =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.startsWith("#"))
              .toList();
    }
    http.call(
        "PUT /papers",
        json(
            "{settings: {number_of_replicas: 0}, mappings: {properties: {body: {type: 'text'}}}}"));
    http.index("papers", lines.size(), id -> json("{body: %s}", lines.get(id)), done -> {});
  }

  static void compare(Http http) {
    ObjectNode request = object("{size: 3, query: {match: {body: %s}}}", QUERY);
    show("match, for \"" + QUERY + "\":", http.search("papers", request));
    request.set(
        "rescore", json("{window_size: 100, fuzzy_substring: {field: 'body', query: %s}}", QUERY));
    show("The same, with the fuzzy_substring rescorer:", http.search("papers", request));
  }

  private static void show(String title, JsonNode response) {
    Terminal.print("");
    Terminal.print(title);
    for (JsonNode hit : response.at("/hits/hits")) {
      String body = hit.at("/_source/body").asText();
      JsonNode span = hit.at("/fields/_fuzzy_substring/0");
      Terminal.print(
          String.format(
              Locale.ROOT,
              "  %.3f  %s",
              hit.path("_score").asDouble(),
              span.isMissingNode() ? body : Terminal.excerpt(body, span)));
    }
  }
}
