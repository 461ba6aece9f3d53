package dev.fuzzysubstring.it.cluster;

import static dev.fuzzysubstring.tools.node.Json.json;
import static dev.fuzzysubstring.tools.node.Json.object;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fuzzysubstring.it.Responses;
import dev.fuzzysubstring.it.TestNode;
import dev.fuzzysubstring.plugin.FuzzySubstringPlugin;
import dev.fuzzysubstring.tools.node.Http;
import java.util.Collection;
import java.util.List;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.test.ESIntegTestCase;
import org.elasticsearch.transport.netty4.Netty4Plugin;
import org.junit.Test;

/** The plugin beside the {@link StandIns}. */
@ESIntegTestCase.ClusterScope(
    numDataNodes = 1,
    numClientNodes = 0,
    supportsDedicatedMasters = false)
public class StandInsIT extends HttpCluster {
  @Override
  protected Collection<Class<? extends Plugin>> nodePlugins() {
    return List.of(FuzzySubstringPlugin.class, Netty4Plugin.class, StandIns.class);
  }

  @Test
  public void insideAJoinTheAliasIsNotAppliedToTheChildren() {
    Http http =
        create(
            "{kind: {type: 'keyword'}, body: {type: 'fuzzy_substring'}}",
            "{kind: 'parent'}",
            "{body: 'the harbonr wall'}");
    http.call("PUT /test/_alias/parents", json("{filter: {term: {kind: 'parent'}}}"));
    assertEquals(
        List.of(0),
        Responses.ids(
            http.search(
                "parents",
                json(
                    "{query: {stand_in_join: {fuzzy_substring: {field: 'body', query: 'harbour"
                        + " wall', num_candidates: 5}}}}"))));
  }

  @Test
  public void insideAJoinTimeoutsAndCancellingWork() throws Exception {
    Http http =
        create(
            "{body: {type: 'text', index: false}}",
            "{}",
            "{body: '" + "gattaca".repeat(300_000) + "'}");
    ObjectNode endless =
        object(
            "{query: {stand_in_join: {fuzzy_substring: {field: 'body', query: %s, min_similarity:"
                + " 0, gap_penalty: 0, max_span: 12000, algorithm: 'rle'}}}}",
            "acgt".repeat(2500));
    assertTrue(
        http.search("test", endless.deepCopy().put("timeout", "100ms"))
            .get("timed_out")
            .asBoolean());

    TestNode.assertCancels(http, "test", endless, 2_000_000);
  }

  @Test
  public void patternsTakeInPatternTextAndATypesOwnHighlighterIsLeftAlone() {
    Http http =
        create(
            "{log: {type: 'pattern_text'}, meaning: {type: 'semantic_text'}}",
            "{log: 'a harbonr', meaning: 'a harbonr'}");
    assertEquals(
        json("{log: ['a <em>harbonr</em>']}"),
        http.search(
                "test",
                json(
                    "{query: {fuzzy_substring: {fields: ['log', 'meaning'], query: 'harbour'}},"
                        + " highlight: {fields: {'l*': {}, meaning: {}}}}"))
            .at("/hits/hits/0/highlight"));
  }

  private static Http create(String properties, String... documents) {
    Http http = httpOf(internalCluster().getRandomNodeName());
    http.call(
        "PUT /test",
        json(
            "{settings: {number_of_shards: 1, number_of_replicas: 0}, mappings: {properties: "
                + properties
                + "}}"));
    http.index("test", documents.length, id -> json(documents[id]), done -> {});
    return http;
  }
}
