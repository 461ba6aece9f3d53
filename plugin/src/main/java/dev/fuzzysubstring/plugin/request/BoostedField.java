package dev.fuzzysubstring.plugin.request;

import java.util.List;
import org.apache.lucene.search.IndexSearcher;

/** A field as a request names it. */
record BoostedField(String name, float boost) {
  /** The fields that {@code field} or {@code fields} names. */
  static List<BoostedField> of(Parameters given) {
    List<?> fields = given.get(Parameter.FIELDS, List.class).orElse(null);
    if (fields == null) {
      String name = given.required(Parameter.FIELD);
      require(!name.isEmpty(), "[field] must not be empty");
      return List.of(new BoostedField(name, 1));
    }
    given.refuse(Parameter.FIELD, "cannot go with [fields], which stands in its place");
    require(!fields.isEmpty(), "[fields] must not be empty");
    require(
        fields.size() <= IndexSearcher.getMaxClauseCount(),
        "[fields] takes at most %s names, as many as a query takes clauses"
            .formatted(IndexSearcher.getMaxClauseCount()));
    return fields.stream().map(field -> parse(field.toString())).toList();
  }

  private static BoostedField parse(String field) {
    String[] parts = field.split("\\^", 2);
    require(!parts[0].isEmpty(), "[fields] has an empty name in [" + field + "]");
    require(
        !parts[0].contains("*"),
        "[fields] takes names and no patterns; list the fields that [" + field + "] stands for");
    float boost =
        parts.length == 1
            ? 1
            : parts[1].matches("(\\d+(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d+)?")
                ? Float.parseFloat(parts[1])
                : Float.NaN;
    require(
        Float.isFinite(boost),
        "[fields] has [%s], but a boost must be a finite number, 0 or more, as in [title^2]"
            .formatted(field));
    return new BoostedField(parts[0], boost);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
