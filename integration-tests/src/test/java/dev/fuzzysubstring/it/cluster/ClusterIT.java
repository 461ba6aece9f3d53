package dev.fuzzysubstring.it.cluster;

import static dev.fuzzysubstring.it.Responses.hits;
import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.engine.Criteria;
import dev.fuzzysubstring.it.RandomClause;
import dev.fuzzysubstring.it.Responses;
import dev.fuzzysubstring.rescorer.FuzzyPattern;
import dev.fuzzysubstring.rescorer.Ignore;
import dev.fuzzysubstring.rescorer.TextOracle;
import dev.fuzzysubstring.tools.node.Http;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.test.ESIntegTestCase;
import org.elasticsearch.test.InternalTestCluster;
import org.junit.Before;
import org.junit.Test;

/** Three data nodes with replicas, searched over HTTP through a coordinating-only node. */
@ESIntegTestCase.ClusterScope(
    scope = ESIntegTestCase.Scope.TEST,
    numDataNodes = 3,
    numClientNodes = 0,
    supportsDedicatedMasters = false)
public class ClusterIT extends HttpCluster {
  private final Map<Integer, List<String>> documents = new HashMap<>();
  private final Random seeded = new Random(6);
  private Http http;

  @Before
  public void startCoordinatorAndIndex() {
    String coordinator = internalCluster().startCoordinatingOnlyNode(Settings.EMPTY);
    ensureStableCluster(4);
    http = httpOf(coordinator);
    List<List<String>> corpus = RandomClause.corpus(seeded, 60);
    for (String index : List.of("one", "many")) {
      http.call(
          "PUT /" + index,
          json(
              "{settings: {number_of_shards: %s, number_of_replicas: 1}, mappings: {properties: "
                  + RandomClause.MAPPING
                  + "}}",
              index.equals("one") ? 1 : 4));
      for (int id = 0; id < corpus.size(); id++) {
        documents.put(id, corpus.get(id));
        http.call(
            "PUT /" + index + "/_doc/" + id + "?refresh=" + (id % 10 == 9),
            json("{body: %s}", corpus.get(id)));
      }
    }
    ensureGreen();
    refresh();
  }

  @Test
  public void everyShardLayoutAgreesWithBruteForce() {
    for (int round = 0; round < 90; round++) {
      RandomClause clause = RandomClause.next(seeded);
      ObjectNode request = clause.request(round).put("explain", true);
      Consumer<JsonNode> verifier = clause.verifier(round, documents);
      for (String target :
          List.of(
              "one/_search",
              "many/_search?request_cache=true",
              "many/_search?request_cache=true",
              "many/_search?search_type=dfs_query_then_fetch")) {
        JsonNode response = http.call("POST /" + target, request);
        verifier.accept(response);
        hits(response)
            .forEach(hit -> assertEquals(hit.get("_score"), hit.at("/_explanation/value")));
      }
    }
    // So does the aggregation, and its buckets come back from every shard.
    FuzzyPattern mill = FuzzyPattern.of("tide mill");
    Map<String, Long> spellings =
        documents.values().stream()
            .flatMap(values -> TextOracle.spellings(mill, values).stream())
            .collect(Collectors.groupingBy(spelling -> spelling, Collectors.counting()));
    assertFalse(spellings.isEmpty());
    for (String index : List.of("one", "many")) {
      JsonNode buckets =
          http.search(
                  index,
                  json(
                      "{aggs: {a: {fuzzy_substring: {field: 'body', query: 'tide mill', size:"
                          + " 500}}}}"))
              .at("/aggregations/a/buckets");
      assertEquals(
          spellings,
          elements(buckets).stream()
              .collect(
                  Collectors.toMap(
                      bucket -> bucket.get("key").asText(),
                      bucket -> bucket.get("doc_count").asLong())));
    }
    // A list crosses the wire with its entries' names, and so do the buckets of those.
    List<String> entries = List.of("tide mill", "lantern quay");
    JsonNode list =
        json(
            "{fuzzy_substring: {field: 'body.fuzzy', queries: [%s, {query: %s, _name: 'second'}]}}",
            entries.get(0), entries.get(1));
    ObjectNode byQuery = list.deepCopy();
    byQuery.withObject("/fuzzy_substring").put("by", "query");
    JsonNode listed =
        http.search("many", json("{size: 60, query: %s, aggs: {a: %s}}", list, byQuery));
    for (int entry = 0; entry < entries.size(); entry++) {
      FuzzyPattern pattern = FuzzyPattern.of(entries.get(entry));
      String key = entry == 0 ? entries.get(0) : "second";
      long holders =
          documents.values().stream()
              .filter(values -> TextOracle.similarity(pattern, values) > 0)
              .count();
      assertEquals(
          holders, Collections.frequency(listed.findValuesAsText("query_index"), "" + entry));
      assertEquals(
          List.of(holders),
          elements(listed.at("/aggregations/a/buckets")).stream()
              .filter(bucket -> bucket.get("key").asText().equals(key))
              .map(bucket -> bucket.get("doc_count").asLong())
              .toList());
    }
    // A filter crosses the wire inside the query.
    ObjectNode filtered =
        object(
            "{size: 60, query: {fuzzy_substring: {field: 'body.fuzzy', query: 'tide mill',"
                + " min_similarity: 0, num_candidates: 60, filter: {ids: {values: ['1', '2', '3',"
                + " '4']}}}}}");
    assertEquals(
        Stream.of(1, 2, 3, 4)
            .filter(
                id ->
                    TextOracle.similarity(
                            FuzzyPattern.ofChars(
                                "tide mill",
                                Ignore.defaults(),
                                Criteria.lcs().withMinSimilarity(0)),
                            documents.get(id))
                        > 0)
            .toList(),
        Responses.ids(http.search("many", filtered)).stream().sorted().toList());
    JsonNode nodes = http.call("GET /_fuzzy_substring/stats").get("nodes");
    assertEquals(Collections.nCopies(4, "scalar"), nodes.findValuesAsText("kernel"));
    assertEquals(3, nodes.findValues("seen").stream().filter(seen -> seen.asLong() > 0).count());
  }

  @Test
  public void searchesGoOnWhileANodeRestartsAndDocumentsAreIndexed() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    AtomicInteger complete = new AtomicInteger();
    ExecutorService clients = Executors.newFixedThreadPool(2);
    // Writing the same documents again changes the segments, and no answer.
    Future<?> writer =
        clients.submit(
            () -> {
              for (int id = 0; !done.get(); id = (id + 1) % documents.size()) {
                http.send(
                    "PUT /many/_doc/" + id + "?refresh=true",
                    json("{body: %s}", documents.get(id)));
              }
            });
    Future<?> reader =
        clients.submit(
            () -> {
              for (int round = 0; !done.get(); round++) {
                RandomClause clause = RandomClause.next(seeded);
                Http.Response response = http.send("POST /many/_search", clause.request(round));
                // A search whose fetch phase loses its node says so. All others must be right.
                if (response.status() == 200
                    && response.json().at("/_shards/successful").asInt() == 4) {
                  clause.verify(round, response.json(), documents);
                  complete.incrementAndGet();
                }
              }
            });
    try {
      internalCluster()
          .restartRandomDataNode(
              new InternalTestCluster.RestartCallback() {
                @Override
                public Settings onNodeStopped(String name) throws Exception {
                  awaitMoreSearches(complete, reader);
                  return Settings.EMPTY;
                }
              });
      ensureGreen(TimeValue.timeValueMinutes(2));
      awaitMoreSearches(complete, reader);
    } finally {
      done.set(true);
      clients.shutdown();
      writer.get();
      reader.get();
    }
  }

  private static void awaitMoreSearches(AtomicInteger complete, Future<?> reader) throws Exception {
    int wanted = complete.get() + 15;
    assertBusy(() -> assertTrue(reader.isDone() || complete.get() >= wanted), 2, TimeUnit.MINUTES);
  }
}
