package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BruteForceIT {
  private final Random random = new Random(1);
  private final Map<Integer, List<String>> documents = new HashMap<>();

  @Test
  void agreesAcrossShardsSegmentsDeletionsMergesAndARestart() {
    String index =
        TestNode.indexWith("{number_of_shards: 3}", "{properties: " + RandomClause.MAPPING + "}");
    for (List<String> values : RandomClause.corpus(random, 90)) {
      int id = random.nextInt(70);
      documents.put(id, values);
      TestNode.http()
          .call(
              "PUT /" + index + "/_doc/" + id + "?refresh=" + (id % 6 == 0),
              json("{body: %s}", values));
    }
    for (int id = 0; id < 70; id += 9) {
      documents.remove(id);
      TestNode.http().send("DELETE /" + index + "/_doc/" + id, null);
    }
    check(index, 150);
    TestNode.http().call("POST /" + index + "/_forcemerge?max_num_segments=1");
    check(index, 60);
    TestNode.restart();
    check(index, 60);
  }

  private void check(String index, int rounds) {
    TestNode.http().call("POST /" + index + "/_refresh");
    for (int round = 0; round < rounds; round++) {
      RandomClause clause = RandomClause.next(random);
      clause.verify(round, TestNode.http().search(index, clause.request(round)), documents);
    }
  }
}
