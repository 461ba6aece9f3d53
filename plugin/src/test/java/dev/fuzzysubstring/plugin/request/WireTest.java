package dev.fuzzysubstring.plugin.request;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.NamedWriteableAwareStreamInput;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.core.CheckedFunction;
import org.elasticsearch.search.SearchModule;
import org.elasticsearch.xcontent.NamedXContentRegistry;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every parameter survives the wire, XContent and rewriting, and counts in equality. */
class WireTest {
  private static final NodeState NODE = new NodeState(new Limits(Settings.EMPTY));
  private static final List<String> MATCH =
      List.of(
          "'min_similarity':0.123456",
          "'gap_penalty':0.25",
          "'max_span':40",
          "'min_shared':1",
          "'unit':'token'",
          "'analyzer':'simple','unit':'token'",
          "'ignore':['spaces','case']",
          "'ignore':[]",
          "'metric':'levenshtein'",
          "'max_edits':7",
          "'costs':['ocr',{'among':['a',''],'cost':0.5}]",
          "'costs':['ocr'],'max_edits':1.5",
          "'transpositions':true",
          "'whole_words':true",
          "'exclude':['a'],'whole_words':true",
          "'common_word_penalty':0.5,'whole_words':true",
          "'algorithm':'rle'",
          "'max_matches':0",
          "'ignore_unmapped':true",
          "'_name':'é'");

  @BeforeAll
  static void configureLogging() {
    LogConfigurator.configureESLogging();
  }

  @Test
  void query() throws IOException {
    check(
        List.of("'boost':2.5", "'num_candidates':7"),
        parser -> new SubstringQueryBuilder(parser, NODE),
        in -> new SubstringQueryBuilder(in, NODE));
  }

  @Test
  void rescorer() throws IOException {
    check(
        List.of(
            "'tie_breaker':0.5",
            "'score_mode':'max'",
            "'query_weight':2.0,'score_mode':'max'",
            "'rescore_query_weight':2.0,'score_mode':'max'"),
        parser -> new SubstringRescorerBuilder(parser, NODE),
        in -> new SubstringRescorerBuilder(in, NODE));
    SubstringRescorerBuilder rescorer =
        new SubstringRescorerBuilder(parser("{'field':'f','query':'q'}"), NODE).windowSize(7);
    assertEquals(7, new SubstringRescorerBuilder(bytes(rescorer).streamInput(), NODE).windowSize());
    assertSame(rescorer, rescorer.rewrite(null));
  }

  @Test
  void ext() throws IOException {
    check(
        List.of(),
        parser -> new SubstringExtBuilder(parser, NODE),
        in -> new SubstringExtBuilder(in, NODE));
  }

  @Test
  void aListKeepsItsEntries() throws IOException {
    String list =
        "{'field':'f','whole_words':true,'queries':['a',{'query':'b','_name':'n','exclude':['c']}]}";
    SubstringQueryBuilder query = new SubstringQueryBuilder(parser(list), NODE);
    assertEquals(query, new SubstringQueryBuilder(bytes(query).streamInput(), NODE));
    assertNotEquals(query, new SubstringQueryBuilder(parser(list.replace("'c'", "'d'")), NODE));
    SubstringQueryBuilder near =
        new SubstringQueryBuilder(parser(list.replace("'f',", "'f','near':9,")), NODE);
    assertEquals(near, new SubstringQueryBuilder(bytes(near).streamInput(), NODE));
    assertNotEquals(query, near);
  }

  @Test
  void theOrderOfParametersDoesNotChangeTheBytes() throws IOException {
    assertEquals(
        bytes(new SubstringExtBuilder(parser("{'field':'f','query':'q'}"), NODE)),
        bytes(new SubstringExtBuilder(parser("{'query':'q','field':'f'}"), NODE)));
  }

  /** Nodes of different plugin versions exchange these bytes during a rolling upgrade. */
  @Test
  void theBytesAreAsReleased() throws IOException {
    Parameters parameters =
        Parameters.parse(
            parser(
                "{'field':'f','query':1,'ignore':['case'],'max_span':2,'gap_penalty':0.5,'ignore_unmapped':true}"),
            Parameter.matchAnd());
    assertEquals(
        String.join(
            "",
            "06",
            "056669656c64" + "000166",
            "0b6761705f70656e616c7479" + "043fe0000000000000",
            "0669676e6f7265" + "0701000463617365",
            "0f69676e6f72655f756e6d6170706564" + "0501",
            "086d61785f7370616e" + "0100000002",
            "057175657279" + "000131"),
        HexFormat.of().formatHex(BytesReference.toBytes(bytes(parameters))));
  }

  @Test
  void aParameterFromANewerNodeIsReadAndRefusedByName() throws IOException {
    Parameters newer =
        new Parameters(
            new TreeMap<>(
                Map.of("field", "f", "query", "q", "future", Map.of("any", List.of(1L)))));
    StreamInput in = bytes(newer).streamInput();
    Parameters read = Parameters.read(in);
    assertEquals(0, in.available());
    var error =
        assertThrows(
            IllegalArgumentException.class,
            () -> new MatchParameters(read, Parameter.matchAnd(), NODE));
    assertTrue(error.getMessage().contains("has no parameter [future]"));
  }

  @Test
  void aFilterTravelsAsBytesThatAnOlderNodeCanSkip() throws IOException {
    SearchModule search = new SearchModule(Settings.EMPTY, List.of());
    XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            XContentParserConfiguration.EMPTY.withRegistry(
                new NamedXContentRegistry(search.getNamedXContents())),
            "{'field':'f','query':'q','num_candidates':7,'filter':{'term':{'a':'b'}}}"
                .replace('\'', '"'));
    parser.nextToken();
    SubstringQueryBuilder query = new SubstringQueryBuilder(parser, NODE);
    StreamInput in =
        new NamedWriteableAwareStreamInput(
            bytes(query).streamInput(), new NamedWriteableRegistry(search.getNamedWriteables()));
    SubstringQueryBuilder copy = new SubstringQueryBuilder(in, NODE);
    assertEquals(query, copy);
    assertTrue(Strings.toString(copy).contains("\"filter\":[{\"term\":{\"a\":"));

    // As the first release reads a query: boost, name, parameters, position.
    StreamInput old = bytes(query).streamInput();
    old.readFloat();
    old.readOptionalString();
    assertTrue(Parameters.read(old).has(Parameter.FILTER));
    old.readLong();
    assertEquals(0, old.available());
  }

  private static <B extends Writeable & ToXContent> void check(
      List<String> own,
      CheckedFunction<XContentParser, B, IOException> parse,
      Writeable.Reader<B> read)
      throws IOException {
    Set<B> builders = new HashSet<>(Set.of(parse.apply(parser("{'field':'f','query':'q'}"))));
    for (String parameter : Stream.concat(MATCH.stream(), own.stream()).toList()) {
      B builder = parse.apply(parser("{'field':'f','query':'q'," + parameter + "}"));
      assertTrue(builders.add(builder), parameter + " does not count in equality");
      B copy = read.read(bytes(builder).streamInput());
      assertEquals(builder, copy);
      assertEquals(builder.hashCode(), copy.hashCode());

      String printed = Strings.toString(copy);
      Stream.of(parameter.split("(?<=[^,]),(?='\\w+':)", -1))
          .forEach(part -> assertTrue(printed.contains(part.replace('\'', '"')), printed));
      XContentParser again = parser(printed);
      again.nextToken();
      again.nextToken();
      assertEquals(builder, parse.apply(again));
    }
  }

  private static XContentParser parser(String json) throws IOException {
    XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            XContentParserConfiguration.EMPTY, json.replace('\'', '"'));
    parser.nextToken();
    return parser;
  }

  private static BytesReference bytes(Writeable writeable) throws IOException {
    BytesStreamOutput out = new BytesStreamOutput();
    writeable.writeTo(out);
    return out.bytes();
  }
}
