package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.it.Responses.assertRefused;
import static dev.fuzzysubstring.it.Responses.scores;
import static dev.fuzzysubstring.tools.node.Json.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Http;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A bounded run of concurrent searches: good, malformed, large and cancelled. */
class LoadIT {
  private static final int CLIENTS = 6;
  private static final int SEARCHES_PER_CLIENT = 150;
  private static final AtomicInteger TURNED_AWAY = new AtomicInteger();

  @Test
  void everyAnswerIsRightAndMemoryComesBack() throws Exception {
    List<List<String>> corpus = RandomClause.corpus(new Random(5), 40);
    String index =
        TestNode.indexWith(
            "{number_of_shards: 2}",
            "{properties: " + RandomClause.MAPPING + "}",
            corpus.stream().map(values -> json("{body: %s}", values)).toArray());
    String large =
        TestNode.index(
            "{body: {type: 'fuzzy_substring'}}",
            json("{body: %s}", LimitsIT.letters("acgt é", 3_000_000)));
    long heapBefore = TestNode.liveHeap();

    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    List<Future<?>> runs = new ArrayList<>();
    for (int client = 0; client < CLIENTS; client++) {
      Random random = new Random(client);
      runs.add(
          clients.submit(
              () ->
                  IntStream.range(0, SEARCHES_PER_CLIENT)
                      .forEach(round -> searchOnce(random, round, index, corpus, large))));
    }
    clients.shutdown();
    for (Future<?> run : runs) {
      run.get();
    }

    assertTrue(
        TURNED_AWAY.get() < SEARCHES_PER_CLIENT, TURNED_AWAY + " small searches were turned away");
    TestNode.assertBreakerIsReleased();
    // One search of the large value holds over 20 MB, so a single leak would show.
    long growth = TestNode.liveHeap() - heapBefore;
    assertTrue(growth < 12 << 20, "the heap grew by " + growth + " bytes");
  }

  private static void searchOnce(
      Random random, int round, String index, List<List<String>> corpus, String large) {
    if (round % 50 == 7) {
      searchAndCancel(large, "load-" + random.nextLong());
    } else if (round % 50 == 31) {
      Http.Response response =
          TestNode.trySearch(
              large, "{_source: false, query: {fuzzy_substring: {field: 'body', query: 'acgt'}}}");
      assertTrue(
          response.status() == 429 || scores(response.json()).equals(List.of(1f)), response.text());
    } else if (round % 5 == 0) {
      Http.Response response =
          TestNode.http().send("POST /" + index + "/_search", ErrorsIT.malformed(random));
      assertTrue(List.of(200, 400, 429).contains(response.status()), response.text());
    } else {
      RandomClause clause = RandomClause.next(random);
      Http.Response response =
          TestNode.http().send("POST /" + index + "/_search", clause.request(round));
      // The real-memory breaker may turn any request away while large ones run. The rest must be
      // right.
      if (response.text().contains("[parent] Data too large")) {
        TURNED_AWAY.incrementAndGet();
        return;
      }
      assertEquals(200, response.status(), response.text());
      clause.verify(
          round,
          response.json(),
          IntStream.range(0, corpus.size())
              .boxed()
              .collect(Collectors.toMap(id -> id, corpus::get)));
    }
  }

  private static void searchAndCancel(String index, String id) {
    JsonNode endless =
        json(
            "{_source: false, query: {fuzzy_substring: {field: 'body', query: %s, min_similarity:"
                + " 0, gap_penalty: 0, max_span: 12000, algorithm: 'rle'}}}",
            "gattaca".repeat(1400));
    var answer =
        CompletableFuture.supplyAsync(
            () ->
                TestNode.http()
                    .withHeader("X-Opaque-Id", id)
                    .send("POST /" + index + "/_search", endless),
            task -> new Thread(task).start());
    TestNode.await(
        "the search to be cancelled",
        () -> {
          for (JsonNode task :
              TestNode.http()
                  .send("GET /_tasks?actions=indices:data/read/search&group_by=none", null)
                  .json()
                  .path("tasks")) {
            if (task.at("/headers/X-Opaque-Id").asText().equals(id)
                && task.get("running_time_in_nanos").asLong() > 100_000_000) {
              TestNode.http()
                  .send(
                      "POST /_tasks/"
                          + task.get("node").asText()
                          + ":"
                          + task.get("id")
                          + "/_cancel",
                      null);
            }
          }
          return answer.isDone();
        });
    if (answer.join().status() != 429) {
      assertRefused(answer.join(), "cancelled");
    }
  }
}
