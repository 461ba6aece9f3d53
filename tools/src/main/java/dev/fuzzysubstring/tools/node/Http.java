package dev.fuzzysubstring.tools.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A small HTTP client for a node on loopback. */
public record Http(int port, Map<String, String> headers) {
  private static final int BULK_BYTES = 2 << 20;
  private static final int TIMEOUT_MILLIS = 300_000;

  /** A status and a body. */
  public record Response(int status, String text) {
    public JsonNode json() {
      return Json.parse(text);
    }
  }

  public Http(int port) {
    this(port, Map.of());
  }

  public Http withHeader(String name, String value) {
    Map<String, String> all = new HashMap<>(headers);
    all.put(name, value);
    return new Http(port, all);
  }

  public Http as(String user, String password) {
    return withHeader(
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
  }

  /** Sends a request such as {@code "GET /_cluster/health"}, and returns whatever comes back. */
  public Response send(String request, @Nullable Object body) {
    int space = request.indexOf(' ');
    try {
      var connection =
          (HttpURLConnection)
              URI.create("http://127.0.0.1:" + port + request.substring(space + 1))
                  .toURL()
                  .openConnection(Proxy.NO_PROXY);
      connection.setRequestMethod(request.substring(0, space));
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setRequestProperty("Accept", "application/json");
      headers.forEach(connection::setRequestProperty);
      if (body != null) {
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        try (OutputStream out = connection.getOutputStream()) {
          out.write(body.toString().getBytes(UTF_8));
        }
      }
      int status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        return new Response(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(request + " failed", e);
    }
  }

  /** As {@link #send}, failing unless the request succeeds on every shard. */
  public JsonNode call(String request, @Nullable Object body) {
    Response response = send(request, body);
    JsonNode json = response.json();
    if (response.status >= 300
        || json.path("errors").asBoolean()
        || json.at("/_shards/failed").asInt() > 0) {
      throw new IllegalStateException(
          request
              + " gave "
              + response.status
              + ": "
              + response.text.substring(0, Math.min(2000, response.text.length())));
    }
    return json;
  }

  public JsonNode call(String request) {
    return call(request, null);
  }

  public JsonNode search(String index, JsonNode body) {
    return call("POST /" + index + "/_search", body);
  }

  /**
   * Indexes the documents under their positions as ids, telling how many are done, and refreshes.
   */
  public void index(String index, int count, IntFunction<?> documents, IntConsumer progress) {
    StringBuilder bulk = new StringBuilder();
    for (int id = 0; id < count; id++) {
      bulk.append("{\"index\":{\"_id\":\"")
          .append(id)
          .append("\"}}\n")
          .append(documents.apply(id))
          .append('\n');
      if (bulk.length() >= BULK_BYTES || id == count - 1) {
        call("POST /" + index + "/_bulk?filter_path=errors,items.*.error", bulk);
        bulk.setLength(0);
        progress.accept(id + 1);
      }
    }
    call("POST /" + index + "/_refresh");
  }
}
