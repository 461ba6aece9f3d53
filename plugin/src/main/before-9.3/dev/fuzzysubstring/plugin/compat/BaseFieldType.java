package dev.fuzzysubstring.plugin.compat;

import java.util.Map;
import org.elasticsearch.index.mapper.StringFieldType;
import org.elasticsearch.index.mapper.TextSearchInfo;

/**
 * A string field that declares doc values, and no terms: this is the form before Elasticsearch 9.3.
 */
public abstract class BaseFieldType extends StringFieldType {
  protected BaseFieldType(String name, TextSearchInfo search, Map<String, String> meta) {
    super(name, false, false, true, search, meta);
  }
}
