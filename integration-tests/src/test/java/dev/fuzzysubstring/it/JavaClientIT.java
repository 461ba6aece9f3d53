package dev.fuzzysubstring.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import co.elastic.clients.elasticsearch.ElasticsearchClient;
import co.elastic.clients.elasticsearch.core.SearchResponse;
import co.elastic.clients.json.JsonData;
import co.elastic.clients.json.jackson.JacksonJsonpMapper;
import co.elastic.clients.transport.rest_client.RestClientTransport;
import java.io.IOException;
import java.util.Map;
import org.apache.http.HttpHost;
import org.elasticsearch.client.RestClient;
import org.junit.jupiter.api.Test;

class JavaClientIT {
  /** Holds the example in docs/java.md. */
  @Test
  void sendsTheQueryAndTheRescorerAndReadsTheirSpans() throws IOException {
    String index =
        TestNode.index(
            "{body: {type: 'text'}}",
            "{body: 'the arbitrators'}",
            "{body: 'to be determ ined hy the arbitralors in May'}");
    try (RestClient rest =
        RestClient.builder(new HttpHost("127.0.0.1", TestNode.http().port())).build()) {
      ElasticsearchClient client =
          new ElasticsearchClient(new RestClientTransport(rest, new JacksonJsonpMapper()));

      Map<String, Object> parameters =
          Map.of("field", "body", "query", "determined by the arbitrators");
      SearchResponse<Void> response =
          client.search(
              search ->
                  search.index(index).query(query -> query._custom("fuzzy_substring", parameters)));
      JsonData spans = response.hits().hits().get(0).fields().get("_fuzzy_substring");
      String best = spans.toJson().asJsonArray().getJsonObject(0).getString("text");

      assertEquals("determ ined hy the arbitralors", best);

      SearchResponse<Void> rescored =
          client.search(
              search ->
                  search
                      .index(index)
                      .rescore(
                          rescore ->
                              rescore._custom("fuzzy_substring", parameters).windowSize(100)));
      assertEquals(
          spans.toJson(), rescored.hits().hits().get(0).fields().get("_fuzzy_substring").toJson());
    }
  }
}
