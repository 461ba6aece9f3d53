package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.rescorer.pattern.CostRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.elasticsearch.common.xcontent.XContentParserUtils;
import org.elasticsearch.xcontent.XContentParser;

/** The value of {@code costs}. On the wire it is a list of presets' names, and of rules as maps. */
final class CostsParameter {
  private static final String AMONG = "among";
  private static final String COST = "cost";

  private int members;

  private CostsParameter() {}

  static List<Object> parse(XContentParser parser) throws IOException {
    CostsParameter costs = new CostsParameter();
    return parser.currentToken() == XContentParser.Token.START_ARRAY
        ? XContentParserUtils.parseList(parser, costs::entry)
        : List.of(costs.entry(parser));
  }

  static List<CostRule> rules(List<?> entries) {
    // A preset that is named again overrides all that it did before.
    Map<String, Integer> lastPlaces = new HashMap<>();
    for (int k = 0; k < entries.size(); k++) {
      if (entries.get(k) instanceof String preset) {
        lastPlaces.put(preset, k);
      }
    }
    List<CostRule> rules = new ArrayList<>();
    for (int k = 0; k < entries.size(); k++) {
      Object entry = entries.get(k);
      if (entry instanceof Map<?, ?> rule
          && rule.get(AMONG) instanceof List<?> among
          && rule.get(COST) instanceof Double cost) {
        rules.add(CostRule.of(among.stream().map(String::valueOf).toList(), cost));
      } else if (lastPlaces.containsValue(k)) {
        rules.addAll(CostRule.preset(String.valueOf(entry)));
      }
    }
    return rules;
  }

  private Object entry(XContentParser parser) throws IOException {
    if (parser.currentToken() == XContentParser.Token.VALUE_STRING) {

      return parser.text();
    }
    require(
        parser.currentToken() == XContentParser.Token.START_OBJECT,
        "takes a preset's name, a rule, or an array of them");
    Map<String, Object> given = new HashMap<>();
    while (parser.nextToken() != XContentParser.Token.END_OBJECT) {
      String name = parser.currentName();
      XContentParser.Token value = parser.nextToken();
      if (name.equals(AMONG)) {
        require(value == XContentParser.Token.START_ARRAY, "needs an array of strings in [among]");
        given.put(AMONG, XContentParserUtils.parseList(parser, this::member));
      } else {
        require(
            name.equals(COST), "has a rule with [" + name + "]; a rule takes [among] and [cost]");
        given.put(COST, Parameter.COST.parse(parser));
      }
    }
    require(given.size() == 2, "has a rule without [among] or without [cost]");
    // In one order, so that equal requests have equal bytes.
    return new LinkedHashMap<>(new TreeMap<>(given));
  }

  private String member(XContentParser parser) throws IOException {
    XContentParser.Token token = parser.currentToken();
    require(
        token == XContentParser.Token.VALUE_STRING || token == XContentParser.Token.VALUE_NUMBER,
        "needs an array of strings in [among]");
    CostRule.requireFew(++members);
    return parser.text();
  }

  private static void require(boolean condition, String reason) {
    if (!condition) {
      throw new IllegalArgumentException("[costs] " + reason);
    }
  }
}
