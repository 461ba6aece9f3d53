package dev.fuzzysubstring.plugin.request;

import dev.fuzzysubstring.plugin.names.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.elasticsearch.common.xcontent.XContentParserUtils;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParser.Token;

/** Every parameter's name, and the JSON that it takes. */
enum Parameter {
  FIELD(Kind.STRING),
  FIELDS(Kind.STRINGS),
  QUERY(Kind.TEXT),
  QUERIES(Kind.ENTRIES),
  NEAR(Kind.INTEGER),
  MIN_SIMILARITY(Kind.NUMBER),
  GAP_PENALTY(Kind.NUMBER),
  MAX_SPAN(Kind.INTEGER),
  MIN_SHARED(Kind.INTEGER),
  MIN_PIECE(Kind.INTEGER),
  MAX_GAP(Kind.INTEGER),
  UNIT(Kind.STRING),
  ANALYZER(Kind.STRING),
  IGNORE(Kind.STRINGS),
  WHOLE_WORDS(Kind.BOOLEAN),
  METRIC(Kind.STRING),
  MAX_EDITS(Kind.AMOUNT),
  COSTS(Kind.COSTS),
  TRANSPOSITIONS(Kind.BOOLEAN),
  EXCLUDE(Kind.STRINGS),
  COMMON_WORD_PENALTY(Kind.NUMBER),
  ALGORITHM(Kind.STRING),
  MAX_MATCHES(Kind.INTEGER),
  IGNORE_UNMAPPED(Kind.BOOLEAN),
  NAME(Kind.STRING),
  SCORE_MODE(Kind.STRING),
  TIE_BREAKER(Kind.NUMBER),
  QUERY_WEIGHT(Kind.NUMBER),
  RESCORE_QUERY_WEIGHT(Kind.NUMBER),
  BOOST(Kind.NUMBER),
  NUM_CANDIDATES(Kind.INTEGER),
  FILTER(Kind.QUERIES),
  BY(Kind.STRING),
  SIZE(Kind.INTEGER),
  SHARD_SIZE(Kind.INTEGER),
  /** Within a rule of {@link #COSTS}. */
  COST(Kind.NUMBER);

  private enum Kind {
    STRING("a string"),
    TEXT("a string or a number"),
    STRINGS("an array of strings"),
    NUMBER("a finite number"),
    INTEGER("a whole number"),
    /** Sent as an integer if it is whole, which is all that older nodes read. */
    AMOUNT("a finite number"),
    COSTS("presets or rules"),
    ENTRIES("an array of entries"),
    BOOLEAN("true or false"),
    QUERIES("a query or an array of queries");

    final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private final Kind kind;

  Parameter(Kind kind) {
    this.kind = kind;
  }

  /** The match parameters, and these. */
  static Set<Parameter> matchAnd(Parameter... others) {
    Set<Parameter> parameters = EnumSet.range(FIELD, NAME);
    parameters.addAll(List.of(others));
    return parameters;
  }

  /**
   * Reads the value at the parser. As elsewhere in Elasticsearch, numbers and booleans may be
   * quoted.
   */
  Object parse(XContentParser parser) throws IOException {
    Token token = parser.currentToken();
    if (kind == Kind.COSTS) {
      return CostsParameter.parse(parser);
    } else if (kind == Kind.ENTRIES) {
      require(token == Token.START_ARRAY);
      return QueriesParameter.parse(parser);
    } else if (kind == Kind.QUERIES) {
      return token == Token.START_ARRAY
          ? XContentParserUtils.parseList(parser, this::query)
          : List.of(query(parser));
    }
    if (kind == Kind.STRINGS && token == Token.START_ARRAY) {
      List<String> values = new ArrayList<>();
      while (parser.nextToken() != Token.END_ARRAY) {
        require(parser.currentToken() == Token.VALUE_STRING);
        values.add(parser.text());
      }
      return values;
    }
    require(
        token == Token.VALUE_STRING || token == Token.VALUE_NUMBER || token == Token.VALUE_BOOLEAN);
    String text = parser.text();
    require(
        switch (kind) {
          case STRING, STRINGS -> token == Token.VALUE_STRING;
          case TEXT, NUMBER, INTEGER, AMOUNT -> token != Token.VALUE_BOOLEAN;
          case BOOLEAN -> text.equals("true") || text.equals("false");
          case QUERIES, COSTS, ENTRIES -> false;
        });
    return switch (kind) {
      case STRING, TEXT -> text;
      case STRINGS, QUERIES, COSTS, ENTRIES -> List.of(text);
      case NUMBER -> number(text);
      case INTEGER -> wholeNumber(text);
      case AMOUNT -> number(text) % 1 == 0 ? (Object) wholeNumber(text) : (Object) number(text);
      case BOOLEAN -> text.equals("true");
    };
  }

  private QueryBuilder query(XContentParser parser) throws IOException {
    require(parser.currentToken() == Token.START_OBJECT);
    return SubstringQueryBuilder.parseInner(parser);
  }

  /** Numbers too large for an int mean the same as the largest. */
  private int wholeNumber(String text) {
    double number = number(text);
    require(number == Math.rint(number));
    return (int) number;
  }

  private double number(String text) {
    try {
      double number = Double.parseDouble(text);
      require(Double.isFinite(number));
      return number;
    } catch (NumberFormatException e) {
      throw wrongKind();
    }
  }

  private void require(boolean condition) {
    if (!condition) {
      throw wrongKind();
    }
  }

  private IllegalArgumentException wrongKind() {
    String hint = this == FIELD ? "; for several fields, use [fields]" : "";
    return new IllegalArgumentException("[" + this + "] must be " + kind.description + hint);
  }

  /** The name in requests. */
  @Override
  public String toString() {
    return this == NAME ? "_name" : Names.of(this);
  }
}
