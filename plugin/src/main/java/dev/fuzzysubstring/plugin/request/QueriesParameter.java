package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.rescorer.pattern.PatternList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.elasticsearch.xcontent.XContentParser;

/** The value of {@code queries}. On the wire it is a list of strings, and of entries as maps. */
final class QueriesParameter {
  private static final Set<Parameter> ACCEPTED =
      EnumSet.of(Parameter.QUERY, Parameter.EXCLUDE, Parameter.NAME);

  private QueriesParameter() {}

  static List<Object> parse(XContentParser parser) throws IOException {
    List<Object> entries = new ArrayList<>();
    while (parser.nextToken() != XContentParser.Token.END_ARRAY) {
      try {
        entries.add(
            parser.currentToken() == XContentParser.Token.START_OBJECT
                ? new LinkedHashMap<>(Parameters.parse(parser, ACCEPTED).values())
                : Parameter.QUERY.parse(parser));
      } catch (IllegalArgumentException e) {
        throw PatternList.refusal(entries.size(), e);
      }
    }
    return entries;
  }

  /** The parameters with a lone {@code query} as a list of one. */
  static Parameters asList(Parameters given) {
    if (given.has(Parameter.QUERIES)) {
      return given;
    }
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put(Parameter.QUERY.toString(), given.required(Parameter.QUERY));
    given
        .get(Parameter.NAME, String.class)
        .ifPresent(name -> entry.put(Parameter.NAME.toString(), name));
    return given
        .without(Parameter.QUERY)
        .without(Parameter.ALGORITHM)
        .with(Parameter.QUERIES, List.of(entry));
  }

  /** Fails on all that is wrong at a glance. */
  static List<PatternList.Entry> entries(List<?> given, boolean wholeWords, Limits limits) {
    List<PatternList.Entry> entries = new ArrayList<>(given.size());
    long length = 0;
    for (Object next : given) {
      try {
        PatternList.Entry entry = entry(next);
        limits.checkQuery(entry.query(), false);
        limits.checkExclude(entry.exclude(), wholeWords);
        length += entry.query().codePointCount(0, entry.query().length());
        entries.add(entry);
      } catch (IllegalArgumentException e) {
        throw PatternList.refusal(entries.size(), e);
      }
    }
    limits.checkList(entries.size(), length);
    return entries;
  }

  private static PatternList.Entry entry(Object given) {
    if (!(given instanceof Map<?, ?> map)) {
      return new PatternList.Entry(String.valueOf(given), null, List.of());
    }
    Parameters parameters = new Parameters(new TreeMap<>());
    map.forEach((name, value) -> parameters.values().put(String.valueOf(name), value));
    parameters.requireKnown(ACCEPTED);
    return new PatternList.Entry(
        parameters.required(Parameter.QUERY),
        parameters.get(Parameter.NAME, String.class).orElse(null),
        parameters.strings(Parameter.EXCLUDE));
  }
}
