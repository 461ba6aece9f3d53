package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.engine.measure.Metric;
import dev.fuzzysubstring.plugin.names.Names;
import dev.fuzzysubstring.rescorer.pattern.Spec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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

  /** The longest query under {@code min_shared}, unless {@link #MAX_QUERY_LENGTH} is set. */
  private static final int LONGEST_PASSAGE = 50_000;

  private volatile Values values;

  private record Values(Map<Setting<Integer>, Integer> bySetting, int longestPassage) {
    Values(Settings settings) {
      this(
          SETTINGS.stream()
              .collect(Collectors.toMap(setting -> setting, setting -> setting.get(settings))),
          MAX_QUERY_LENGTH.exists(settings) ? MAX_QUERY_LENGTH.get(settings) : LONGEST_PASSAGE);
    }
  }

  public Limits(Settings settings) {
    values = new Values(settings);
  }

  public void follow(ClusterSettings settings) {
    settings.addSettingsUpdateConsumer(changed -> values = new Values(changed), SETTINGS);
  }

  /** Checks a clause's query, or an entry of a list. */
  void checkQuery(String query, boolean inParts) {
    if (query.isEmpty()) {
      throw new IllegalArgumentException("[query] must not be empty");
    }
    check(
        "the length of [query]",
        query.codePointCount(0, query.length()),
        MAX_QUERY_LENGTH,
        inParts ? values.longestPassage : limitOf(MAX_QUERY_LENGTH));
  }

  void checkExclude(List<String> exclude, boolean wholeWords) {
    Spec.requireValidExclude(exclude.size(), wholeWords);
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
    check(what, value, setting, limitOf(setting));
  }

  private int limitOf(Setting<Integer> setting) {
    return Objects.requireNonNull(values.bySetting.get(setting));
  }

  private static void check(String what, long value, Setting<Integer> setting, int limit) {
    if (value > limit) {
      throw new IllegalArgumentException(
          "%s is %s, but the cluster setting [%s] allows at most %s"
              .formatted(what, value, setting.getKey(), limit));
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
