package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Sends random searches near every limit, several at once, while a bystander searches and writes.
 * {@code -Dsoak.searches} makes it longer, and {@code -Dsoak.seed} says which search is the first.
 */
class SoakIT {
  private static final int SEARCHES = Integer.getInteger("soak.searches", 30);
  private static final int FIRST_SEED = Integer.getInteger("soak.seed", 0);
  private static final int CLIENTS = 3;

  /** The fetch phase has no timeout, so searches are cancelled after so many seconds. */
  private static final int PATIENCE = 4;

  private static final Set<String> REFUSALS =
      Set.of("circuit_breaking_exception", "task_cancelled_exception");

  private final HttpClient client = HttpClient.newHttpClient();
  private final Map<String, Integer> outcomes = new ConcurrentSkipListMap<>();
  private final List<String> faults = new CopyOnWriteArrayList<>();

  @Test
  void theNodeComesThroughAsItWas() throws Exception {
    assumeTrue(TestNode.IS_DISTRIBUTION, "an embedded node shares its heap with the tests");
    List<String> indices = List.of(index(1), index(8));
    String notes = TestNode.index("{body: {type: 'text'}}", "{body: 'the tide mill'}");
    MemoryIT.emptyTheCache("size", "0b");
    long heap = TestNode.liveHeap();

    AtomicInteger next = new AtomicInteger(FIRST_SEED);
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS + 1);
    Runnable sender =
        () -> {
          for (int seed; isWanted((seed = next.getAndIncrement()) - FIRST_SEED); ) {
            send(indices.get(seed % 2), seed);
          }
        };
    CompletableFuture<Void> all =
        CompletableFuture.allOf(
            Stream.generate(() -> CompletableFuture.runAsync(sender, threads))
                .limit(CLIENTS)
                .toArray(CompletableFuture<?>[]::new));
    int written = 1;
    CompletableFuture<Void> watch =
        CompletableFuture.runAsync(
            () -> {
              for (; !all.isDone(); LockSupport.parkNanos(500_000_000)) {
                cancelSlowSearches();
              }
            },
            threads);
    for (; !all.isDone(); LockSupport.parkNanos(100_000_000)) {
      written += standBy(notes);
    }
    watch.join();
    all.join();
    threads.shutdown();
    // The parent breaker counts the searches' garbage, and could refuse the requests below.
    TestNode.liveHeap();

    System.out.println(outcomes);
    assertEquals("", String.join("\n", faults));
    assertTrue(hasServedEnough(), outcomes.toString());
    assertTrue(
        outcomes.getOrDefault("bystander refused", 0) <= outcomes.get("bystander served") / 10,
        outcomes.toString());
    TestNode.http().call("POST /" + notes + "/_refresh");
    assertEquals(written, TestNode.http().call("GET /" + notes + "/_count").get("count").asInt());
    TestNode.assertBreakerIsReleased();
    MemoryIT.emptyTheCache("size", "0b");
    TestNode.http().call("POST /_cache/clear");
    // The node's network buffers grow for good.
    long grown = TestNode.liveHeap() - heap;
    System.out.println("The heap grew by " + grown);
    assertTrue(grown < 40 << 20, "the heap grew by " + grown);
    indices.forEach(index -> TestNode.http().call("DELETE /" + index));
  }

  /** On a slow machine more searches time out, so more are sent. */
  private boolean isWanted(int search) {
    return search < SEARCHES || (search < 5 * SEARCHES && !hasServedEnough());
  }

  private boolean hasServedEnough() {
    return outcomes.getOrDefault("served", 0) >= SEARCHES / 5;
  }

  private static String index(int shards) {
    Random random = new Random(shards);
    List<Object> documents = new ArrayList<>();
    for (Script script : Script.values()) {
      String needle = " " + SoakRequests.NEEDLES.get(script) + " ";
      documents.add(json("{kind: 'long', body: %s}", script.text(random, 400_000) + needle));
      documents.add(
          json("{kind: 'list', body: %s}", String.join(", ", script.names(new Random(0), 3000))));
      documents.add(
          json("{kind: 'repeated', body: %s}", ("<p class=a>" + needle + "</p>").repeat(1200)));
      String word = "<String HPOS='1' VPOS='2' WIDTH='3' HEIGHT='4' CONTENT='%s'/>";
      documents.add(
          json(
              "{kind: 'scan', body: %s}",
              "<Page ID='"
                  + "p".repeat(2000)
                  + "'>"
                  + Stream.of((needle.repeat(300) + script.text(random, 20_000)).split(" +", -1))
                      .map(text -> "<TextLine>" + word.formatted(text) + "</TextLine>")
                      .collect(Collectors.joining())));
      for (int doc = 0; doc < 100; doc++) {
        ObjectNode document =
            object(
                "{kind: %s, body: [%s, %s]}",
                "k" + doc, script.text(random, 900), doc % 10 == 0 ? needle : "");
        IntStream.range(0, SoakRequests.FIELDS)
            .forEach(field -> document.put("f" + field, script.text(random, 20)));
        documents.add(document);
      }
    }
    return TestNode.indexWith(
        "{number_of_shards: " + shards + "}",
        "{dynamic_templates: [{all: {match: 'f*', mapping: {type: 'text'}}}], properties: {kind:"
            + " {type: 'keyword'}, body: {type: 'text', fields: {fuzzy: {type: 'fuzzy_substring',"
            + " index_options: 'passages'}}}}}",
        documents.toArray());
  }

  private void send(String index, int seed) {
    SoakRequests requests = new SoakRequests(seed);
    ObjectNode response = post(index, requests.search());
    // A refusal names its cause, in the error or among the shards' failures.
    List<JsonNode> failures = new ArrayList<>();
    response.at("/error/root_cause").forEach(failures::add);
    response.at("/_shards/failures").forEach(failure -> failures.add(failure.get("reason")));
    if (response.has("error") && failures.isEmpty()) {
      failures.add(response.get("error"));
    }
    String outcome = response.path("timed_out").asBoolean() ? "timed out" : "served";
    for (JsonNode failure : failures) {
      outcome =
          failure.findValuesAsText("type").stream()
              .filter(REFUSALS::contains)
              .findFirst()
              .orElse("failed");
      if (outcome.equals("failed") && !failure.toString().contains("cancelled")) {
        faults.add(seed + ": " + failure);
      }
    }
    if (outcome.equals("served") && requests.mustFind && response.path("total").asInt() == 0) {
      faults.add(seed + " found nothing, and gave no reason");
    }
    outcomes.merge(outcome, 1, Integer::sum);
  }

  /** The response without its hits and aggregations, which may be too large for a tree. */
  private ObjectNode post(String index, JsonNode search) {
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(
                    "http://127.0.0.1:"
                        + TestNode.http().port()
                        + "/"
                        + index
                        + "/_search?rest_total_hits_as_int"))
            .header("Content-Type", "application/json")
            .header("X-Opaque-Id", "soak")
            .POST(HttpRequest.BodyPublishers.ofString(search.toString()))
            .build();
    ObjectNode response = object("{}");
    try (JsonParser parser =
        new ObjectMapper()
            .createParser(client.send(request, HttpResponse.BodyHandlers.ofInputStream()).body())) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        String name = token == JsonToken.FIELD_NAME ? parser.currentName() : "";
        if (Set.of("error", "_shards", "timed_out", "total").contains(name)) {
          parser.nextToken();
          response.set(name, parser.readValueAsTree());
        } else if (name.equals("aggregations")) {
          parser.nextToken();
          parser.skipChildren();
        } else if (token == JsonToken.START_ARRAY) {
          parser.skipChildren();
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("The node did not answer", e);
    }
    return response;
  }

  /** Writes a document and searches, and returns how many documents were written. */
  private int standBy(String index) {
    int write = TestNode.http().send("POST /" + index + "/_doc", json("{body: 'a note'}")).status();
    int search = TestNode.trySearch(index, "{query: {match: {body: 'mill'}}}").status();
    if (!Set.of(201, 429).contains(write) || !Set.of(200, 429).contains(search)) {
      faults.add("the bystander got " + write + " and " + search);
    }
    outcomes.merge(
        write == 429 || search == 429 ? "bystander refused" : "bystander served", 1, Integer::sum);
    return write == 201 ? 1 : 0;
  }

  private static void cancelSlowSearches() {
    JsonNode tasks =
        TestNode.http()
            .send("GET /_tasks?actions=indices:data/read/search&group_by=none&detailed=false", null)
            .json();
    for (JsonNode task : tasks.path("tasks")) {
      if (task.path("headers").has("X-Opaque-Id")
          && task.get("running_time_in_nanos").asLong() > PATIENCE * 1_000_000_000L) {
        TestNode.http()
            .send(
                "POST /_tasks/" + task.get("node").asText() + ":" + task.get("id") + "/_cancel",
                null);
      }
    }
  }
}
