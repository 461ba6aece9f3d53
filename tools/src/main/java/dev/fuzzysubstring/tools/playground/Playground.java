package dev.fuzzysubstring.tools.playground;

import static dev.fuzzysubstring.tools.node.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.fuzzysubstring.tools.node.Http;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Serves the page on loopback, and passes its searches on to the node. It answers only requests
 * that name it as their host and come from its own page, so no other site can read the user's files
 * through it.
 */
public final class Playground implements AutoCloseable {
  private static final int MAX_REQUEST_BYTES = 1 << 20;

  private static final String JSON = "application/json";
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");
  private static final Set<String> FILES =
      Set.of(
          "index.html",
          "style.css",
          "advice.js",
          "misses.js",
          "names.js",
          "page.js",
          "requests.js",
          "settings.js",
          "view.js",
          "ways.js");

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Answer(int status, String type, byte[] body) {
    static Answer of(int status, Object json) {
      return new Answer(status, JSON, json.toString().getBytes(UTF_8));
    }

    /** In the form that Elasticsearch gives its errors. */
    static Answer error(int status, String reason) {
      return of(status, json("{error: {reason: %s}}", reason));
    }
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final String url;
  private final JsonNode setup;

  /** By the page's id for a search. A cancellation may come before the search does. */
  private final Map<String, CompletableFuture<Boolean>> cancellations = new ConcurrentHashMap<>();

  private Playground(HttpServer server, Http node, Library library) {
    this.server = server;
    url = "http://127.0.0.1:" + node.port() + "/" + Library.INDEX + "/_search";
    setup =
        json(
            "{url: %s, documents: %s, withPlaces: %s, examples: %s}",
            url, library.texts().size(), library.withPlaces(), library.examples());
  }

  /** On this port if it is free, and else on any. The library must be indexed. */
  public static Playground start(Http node, Library library, int port) throws IOException {
    HttpServer server;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException | IllegalArgumentException taken) {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    }
    Playground playground = new Playground(server, node, library);
    server.setExecutor(playground.threads);
    server.createContext("/", playground::handle);
    server.start();
    return playground;
  }

  public int port() {
    return server.getAddress().getPort();
  }

  public String address() {
    return "http://127.0.0.1:" + port() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = Playground.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Answer answer =
          isOurs(exchange.getRequestHeaders())
              ? answer(exchange)
              : Answer.error(403, "The playground answers only its own page, at " + address());
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", answer.type + "; charset=utf-8");
      headers.set(
          "Content-Security-Policy",
          "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors"
              + " 'none'");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("Cache-Control", "no-store");
      boolean bodiless = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(answer.status, bodiless ? -1 : answer.body.length);
      exchange.getResponseBody().write(answer.body, 0, bodiless ? 0 : answer.body.length);
    }
  }

  private boolean isOurs(Headers request) {
    String host = String.valueOf(request.getFirst("Host"));
    String origin = request.getFirst("Origin");
    return List.of("127.0.0.1:" + port(), "localhost:" + port()).contains(host)
        && (origin == null || origin.equals("http://" + host));
  }

  private Answer answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String file = path.equals("/") ? "index.html" : path.substring(1);
    String type = FILES.contains(file) ? TYPES.get(file.substring(file.indexOf('.') + 1)) : null;
    String id = String.valueOf(exchange.getRequestURI().getQuery());
    boolean get = exchange.getRequestMethod().equals("GET");
    if (get && type != null) {
      return new Answer(200, type, resource(file));
    } else if (get && path.equals("/setup")) {
      return Answer.of(200, setup);
    } else if (exchange.getRequestMethod().equals("POST") && path.equals("/search")) {
      byte[] request = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
      try {
        return search(request, cancellation(id));
      } finally {
        cancellations.remove(id);
      }
    } else if (exchange.getRequestMethod().equals("POST") && path.equals("/cancel")) {
      cancellation(id).complete(true);
      // Its search may have ended already.
      CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES)
          .execute(() -> cancellations.remove(id));
      return Answer.of(200, "{}");
    }
    return Answer.error(404, "There is nothing here.");
  }

  private CompletableFuture<Boolean> cancellation(String id) {
    return cancellations.computeIfAbsent(id, unused -> new CompletableFuture<>());
  }

  private Answer search(byte[] request, CompletableFuture<Boolean> cancellation) {
    if (request.length > MAX_REQUEST_BYTES) {
      return Answer.error(413, "This text is too long. Paste a part of it.");
    }
    try {
      CompletableFuture<HttpResponse<String>> search =
          client.sendAsync(
              HttpRequest.newBuilder(URI.create(url + "?timeout=10s"))
                  .header("Content-Type", JSON)
                  .POST(HttpRequest.BodyPublishers.ofByteArray(request))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      // That hangs up, which makes the node cancel the search.
      var unused = cancellation.thenAccept(search::cancel);
      HttpResponse<String> response = search.join();
      return Answer.of(response.statusCode(), response.body());
    } catch (CancellationException | CompletionException e) {
      return Answer.error(502, "Elasticsearch does not answer. Has the demo been stopped?");
    }
  }
}
