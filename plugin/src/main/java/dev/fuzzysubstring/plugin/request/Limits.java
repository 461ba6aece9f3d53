package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.engine.measure.Metric;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;

/** The cluster settings that bound a request. */
public final class Limits {
  public static final Setting<Integer> MAX_QUERY_LENGTH =
      Setting.intSetting(
          "fuzzy_substring.max_query_length",
          10_000,
          1,
          Metric.MAX_QUERY_LENGTH,
          Setting.Property.NodeScope,
          Setting.Property.Dynamic);
  public static final Setting<Integer> MAX_MATCHES =
      Setting.intSetting(
          "fuzzy_substring.max_matches",
          1_000,
          1,
          Setting.Property.NodeScope,
          Setting.Property.Dynamic);

  private volatile int maxQueryLength;
  private volatile int maxMatches;

  public Limits(Settings settings) {
    maxQueryLength = MAX_QUERY_LENGTH.get(settings);
    maxMatches = MAX_MATCHES.get(settings);
  }

  public void follow(ClusterSettings settings) {
    settings.addSettingsUpdateConsumer(MAX_QUERY_LENGTH, value -> maxQueryLength = value);
    settings.addSettingsUpdateConsumer(MAX_MATCHES, value -> maxMatches = value);
  }

  void check(String query, int matches) {
    checkLength("[query]", query);
    check("[max_matches]", matches, maxMatches, MAX_MATCHES);
  }

  void checkLength(String what, String text) {
    check(
        "the length of " + what,
        text.codePointCount(0, text.length()),
        maxQueryLength,
        MAX_QUERY_LENGTH);
  }

  private static void check(String what, int value, int limit, Setting<Integer> setting) {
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
}
