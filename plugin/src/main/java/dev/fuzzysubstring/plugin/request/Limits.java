package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.matching.CompiledPattern;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;

/** The cluster settings that bound a request. */
public final class Limits {
  private static final Setting<Integer> MAX_QUERY_LENGTH =
      setting("max_query_length", 10_000, Metric.MAX_QUERY_LENGTH);
  private static final Setting<Integer> MAX_MATCHES =
      setting("max_matches", 1_000, Integer.MAX_VALUE);
  private static final Setting<Integer> MAX_QUERIES = setting("max_queries", 100_000, 1_000_000);
  private static final Setting<Integer> MAX_QUERIES_LENGTH =
      setting("max_queries_length", 2_000_000, Integer.MAX_VALUE);

  public static final List<Setting<Integer>> SETTINGS =
      List.of(MAX_QUERY_LENGTH, MAX_MATCHES, MAX_QUERIES, MAX_QUERIES_LENGTH);

  private final Map<Setting<Integer>, Integer> values = new ConcurrentHashMap<>();

  public Limits(Settings settings) {
    SETTINGS.forEach(setting -> values.put(setting, setting.get(settings)));
  }

  public void follow(ClusterSettings settings) {
    SETTINGS.forEach(
        setting ->
            settings.addSettingsUpdateConsumer(setting, value -> values.put(setting, value)));
  }

  /** Checks a clause's query, or an entry of a list. */
  void check(String query, List<String> exclude, boolean wholeWords) {
    if (query.isEmpty()) {
      throw new IllegalArgumentException("[query] must not be empty");
    }
    check("the length of [query]", query.codePointCount(0, query.length()), MAX_QUERY_LENGTH);
    checkExclude(exclude, wholeWords);
  }

  void checkExclude(List<String> exclude, boolean wholeWords) {
    CompiledPattern.requireValid(exclude, wholeWords);
    exclude.forEach(
        text ->
            check(
                "the length of a spelling of [exclude]",
                text.codePointCount(0, text.length()),
                MAX_QUERY_LENGTH));
  }

  void checkMatches(int matches) {
    if (matches < 0) {
      throw new IllegalArgumentException("[max_matches] must be 0 or more, got [" + matches + "]");
    }
    check("[max_matches]", matches, MAX_MATCHES);
  }

  void checkList(int entries, long length) {
    check("the number of [queries]", entries, MAX_QUERIES);
    check("the length of all [queries]", length, MAX_QUERIES_LENGTH);
  }

  private void check(String what, long value, Setting<Integer> setting) {
    int limit = Objects.requireNonNull(values.get(setting));
    if (value > limit) {
      throw new IllegalArgumentException(
          what
              + " is "
              + value
              + ", but the cluster setting ["
              + setting.getKey()
              + "] allows at most "
              + limit);
    }
  }

  private static Setting<Integer> setting(String name, int usual, int most) {
    return Setting.intSetting(
        Names.PLUGIN + "." + name,
        usual,
        1,
        most,
        Setting.Property.NodeScope,
        Setting.Property.Dynamic);
  }
}
