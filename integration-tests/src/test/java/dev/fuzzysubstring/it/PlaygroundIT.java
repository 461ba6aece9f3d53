package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fuzzysubstring.tools.playground.Library;
import dev.fuzzysubstring.tools.playground.Playground;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The playground, in a real browser if there is one. */
class PlaygroundIT {
  private static final String HOSTILE =
      "<img src=x onerror=\"window.broken=1\"><script>window.broken=1</script> <em>zebra</em> &amp;"
          + " it's crossing";
  private static final String QUERY = "[name=query]";

  private static Playground playground;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    Library sample = Library.sample();
    Library library =
        new Library(
            Stream.concat(
                    sample.texts().stream(),
                    Stream.of(
                        new Library.Text("<img src=x onerror=window.broken=1>.txt", HOSTILE),
                        new Library.Text(
                            "Ferries",
                            "wherryman "
                                + "abcdefghijklmopqrstuvwxyz".replaceAll("[a-z]", "wherryma$0 ")),
                        new Library.Text(
                            "Notes",
                            "the tide table in the porch#qqqqqqqqqqqq#a lantern for the ferry"),
                        new Library.Text(
                            "Register",
                            String.join(
                                " - ".repeat(99), "Qnillfeathcr", "Quillfeather", "Quillfeathcr"))))
                .toList(),
            sample.examples());
    library.index(TestNode.http(), done -> {});
    playground = Playground.start(TestNode.http(), library, 0);
    browser = Programs.isInstalled("chromedriver") ? new Browser() : null;
  }

  @AfterAll
  static void stop() {
    playground.close();
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void otherHostsAndOriginsAreRefused() throws IOException {
    String host = "Host: 127.0.0.1:" + playground.port();
    assertEquals(
        List.of(200, 200, 403, 403, 403, 403, 404, 404),
        List.of(
            status("GET /", host),
            status("POST /search", host + "\r\nOrigin: http://127.0.0.1:" + playground.port()),
            status("GET /setup", "Host: example.org:" + playground.port()),
            status("POST /search", host + "\r\nOrigin: http://example.org"),
            status("POST /search", host + "\r\nOrigin: null"),
            status("POST /search", host + "\r\nOrigin: http://127.0.0.1:1"),
            status("GET /../node/build.properties", host),
            status("DELETE /search", host)));
  }

  @Test
  void itShowsBothSidesAndWhyAHitScoredSo() throws IOException {
    open(1200, 712);
    browser.await("#theirs .hit", "Quay Gazette, page 5");
    assertEquals("determ ined hy the arbitralors", browser.texts("#ours mark").get(0));
    assertEquals("similarity 0.91", browser.texts("#ours .score").get(0));
    assertTrue(browser.texts("#ours .status").get(0).matches("\\d+ hits in \\d+ ms"));
    browser.click("#ours summary");
    browser.await(".formula", "27 / (0.5 × 29 + 0.5 × 30) = 0.915");
    assertEquals(List.of("determ", "ined ", "y the arbitra", "ors"), browser.texts(".why mark"));
  }

  @Test
  void everyExampleFindsItsText() {
    open(1200, 860);
    List<String> names =
        List.of(
            "Quay Gazette, page 3",
            "chapter 2",
            "no. 15",
            "chapter 2",
            "Stores list",
            "Contig 2",
            "HTML",
            "Film",
            "港の記録",
            "Письмо",
            "رسالة",
            "");
    assertEquals(names.size(), browser.texts("#examples button").size());
    for (int k = 0; k < names.size(); k++) {
      browser.click("#examples button:nth-child(" + (k + 1) + ")");
      browser.await("#ours .name", names.get(k));
    }
    browser.await("#names .status", "4 of 5 names");
  }

  @Test
  void theRequestShownIsTheOneThatRuns() {
    open(1200, 860);
    browser.click("#options summary");
    for (String mode : List.of("num_candidates", "rescore")) {
      browser.click("[value=" + (mode.equals("rescore") ? "rescorer" : "candidates") + "]");
      browser.replaceText(QUERY, "the arbitrator's award " + mode);
      browser.await("#request pre", "award " + mode + "\"");
      String curl = browser.texts("#request pre").get(0);
      String body = curl.substring(curl.indexOf("-d '") + 4, curl.length() - 1);
      assertTrue(body.contains("\"" + mode + "\":") && !body.contains("'"), body);
      browser.await(
          "#ours .status",
          TestNode.http().call("POST /playground/_search", body).at("/hits/total/value") + " hit");
    }
  }

  @Test
  void costsPutTheDamagedNameFirst() throws IOException {
    open(1200, 860);
    browser.click("[value=name]");
    browser.replaceText(QUERY, "Smith");
    browser.await("#ours .score", "similarity 0.92");
    assertEquals("Srnith", browser.texts("#ours mark").get(0));
    browser.click("#ours summary");
    browser.await(".formula", "1 − 0.4 / 5 = 0.920");
    browser.click("#options summary");
    browser.screenshot("playground-options");
    browser.run("document.querySelector('[name=costs]').focus()");
    browser.press("n");
    browser.await("#ours mark", "smite");
  }

  @Test
  void commonWordsArePushedDownAndSpellingsCanBeStruckOut() throws IOException {
    open(1200, 860);
    browser.replaceText(QUERY, "Lansing");
    browser.await("#ours mark", "Lansing");
    assertEquals(
        List.of("Lansing", "Lansiug", "Lan sing", "Lanning", "LanBlng"),
        browser.texts("#ours mark"));
    browser.click("[name=penalty]");
    browser.await("#ours .hit:nth-child(5) mark", "anding");
    browser.click("[name=penalty]");
    browser.await("#ours .hit:nth-child(5) mark", "LanBlng");
    assertEquals("landing14", browser.texts("#spellings label").get(0));
    browser.click("#spellings [value=lanning]");
    browser.await("#ours .hit:nth-child(5) .score", "0.85 − 0.09");
    browser.click("#ours .hit:nth-child(5) summary");
    browser.await(
        "#ours .hit:nth-child(5) .why", "14 texts have “landing”, against 1 for “lansing”");

    browser.click("#spellings [value=landing]");
    browser.await("#ours .status", "4 hits");
    browser.await("#request pre", "\"exclude\":[\"lanning\",\"landing\"]");
    assertEquals("landing", browser.run("return document.activeElement.value").asText());
    browser.screenshot("playground");
    String address = browser.run("return location.href").asText();
    browser.open("about:blank", 1200, 860);
    browser.open(address, 1200, 860);
    browser.await("#spellings label:has(:not(:checked) + bdi)", "landing14");
    browser.click("#spellings [value=landing]");
    browser.await("#ours .status", "18 hits");
    browser.replaceText(QUERY, "Templeton");
    browser.await("#ours mark", "Ternpleton");
    assertEquals(List.of("ternpleton1"), browser.texts("#spellings label"));
  }

  @Test
  void hitsInScansAndSubtitlesHaveTheirPageOrTime() {
    open(1200, 860);
    browser.paste(QUERY, "keep the beacon astern until dawn");
    browser.await("#ours .name", "Film");
    assertEquals(List.of("at 0:12:04", "page 2"), browser.texts("#ours .place"));
  }

  @Test
  void oneBoxChoosesTheKindOfSearchByLength() {
    open(1200, 860);
    browser.await("#reading", "as a phrase");
    browser.replaceText(QUERY, "arbitrators");
    browser.await("#request pre", "common_word_penalty");
    browser.await("#ours mark", "arbitrators");
    browser.replaceText(QUERY, "zq ".repeat(60) + "refloat the barge, which lies across");
    browser.await("#ours .score", "shares 3");
    browser.await("#reading", "as a passage");
    assertTrue(browser.run("return document.querySelector('#spellings').hidden").asBoolean());
  }

  @Test
  void strikingOutASpellingKeepsTheHitsWithinOtherWords() {
    open(1200, 860);
    browser.run("location.hash = 'query=errym&exclude=ferry'");
    browser.await("#spellings", "ferry");
    browser.await("#ours .name", "Ferries");
  }

  @Test
  void aQuotationWhosePiecesAreFarApartIsOfferedAWiderGap() {
    open(1200, 860);
    browser.run("location.hash = 'query=Qnillfeathcr * * * Quillfeather&max_gap=10'");
    browser.await("#ours .offers", "Raise max_gap");
    browser.click("#ours .offers button");
    browser.await("#ours .score", "all 2 pieces");
  }

  @Test
  void oneBoxFindsWhatCouldBeEither() {
    open(1200, 860);
    browser.paste(QUERY, "arbitrat");
    browser.await("#ours .score", "within words, similarity 1.00");
    assertEquals(Collections.nCopies(2, "arbitrat"), browser.texts("#ours mark"));
    browser.paste(QUERY, "CTGGATCCCCATGATA");
    browser.await("#ours .name", "Contig 2");
    browser.paste(QUERY, "CTGGATCCCCAGATATTCAAGA");
    browser.await("#ours .score", "within words, similarity 0.9");
    browser.paste(QUERY, "بِسْمِ اللَّهِ الرَّحْمَٰنِ الرَّحِيمِ الْحَمْدُ");
    browser.await("#ours .hits", "Nothing is 0.70 similar");
    browser.paste(QUERY, "LANSING, Mr.");
    browser.await("#ours mark", "Mr. Lansing");
    browser.paste(
        QUERY,
        "Every trade has its sayings, and most of them are about being ready. Keepers hold that a"
            + " lamp which is trimmed by daylight never fails the ships at night.");
    browser.await("#ours .in-file mark", "trimmed by daylight never fails");
    browser.paste(
        QUERY, "1. Templeton\n2. Herr Müller\n3. Banco Nacional de Comercio Exterior de Cuba");
    browser.await("#ours .score", "as a list of names");
    assertEquals(List.of("Herr M¨uller", "Ternpleton"), browser.texts("#ours mark"));
    browser.click("#as-list");
    browser.await("#names .status", "2 of 3 names");
  }

  @ParameterizedTest
  @CsvSource({"any, …", "any, [...]", "any, . . .", "passage, …"})
  void aQuotationWithAnEllipsisHasItsPiecesMarkedOnBothSides(String kind, String ellipsis)
      throws IOException {
    open(1200, 860);
    browser.click("[value=" + kind + "]");
    List<String> pieces = List.of("a lamp that is trimmed", "never fails the ships");
    browser.paste(QUERY, String.join(" " + ellipsis + " ", pieces));
    browser.await("#ours .score", "all 2 pieces");
    assertEquals(List.of("The Keeper's Log, chapter 2"), browser.texts("#ours .name"));
    assertEquals(pieces, browser.texts("#ours .in-query mark"));
    assertEquals(pieces, browser.texts("#ours .in-file mark"));
    browser.click("#ours summary");
    browser.await(".why", "“a lamp that is trimmed” is 1.00 similar");
    browser.screenshot("playground-ellipsis");
  }

  @Test
  void eachNameOfALongListHasARowThatLeadsToItsHits() throws IOException {
    open(1200, 860);
    browser.click("[value=list]");
    browser.paste(
        QUERY,
        IntStream.range(0, 120).mapToObj(k -> "Fund " + k).collect(Collectors.joining("\n"))
            + "\nlanding\nMr. Lansing\nMr. Tumbleton");
    browser.await("#names .status", "2 of 123 names");
    browser.click("#names tr:nth-child(3) button");
    browser.await("#ours .status", "2 hits");
    browser.await(
        "#request pre", "\"queries\":[\"Mr. Lansing\"],\"metric\":\"name\",\"costs\":\"ocr\"");
    browser.screenshot("playground-name-of-a-list");
    for (int page = 2; page <= 7; page++) {
      browser.click("#names nav button:last-child");
      browser.await("#names nav", "Page " + page + " of 7");
    }
    browser.click("#names tr:last-child button");
    browser.await("#ours .hint", "No text mentions Mr. Tumbleton. The closest:");
    browser.await("#ours mark", "Ternpleton");
    browser.click("#all-names button");
    browser.await("#ours #pages", "Page 1 of 4");
    browser.paste(QUERY, "No One\nMr. Tumbleton");
    browser.await("#ours .hint", "No text mentions any of them. The closest:");
    browser.click(".offers button");
    browser.await("#names .status", "1 of 2 names");
  }

  @Test
  void aMissOffersOnlyTheChangesThatFindSomething() throws IOException {
    open(1200, 860);
    browser.click("[value=name]");
    browser.paste(QUERY, "arbitra");
    browser.await(".offers button", "Untick whole_words");
    browser.screenshot("playground-miss");
    browser.paste(QUERY, "Lxnding");
    browser.paste("[name=min_similarity]", "0.85");
    browser.await("#ours .hint", "Nothing matches with these settings.");
    browser.await(".offers button", "Untick “Push down common words”");
    browser.click(".offers button");
    browser.await("#ours .status", "14 hits");
    browser.click("[value=passage]");
    browser.paste(QUERY, "zzzzzzzzzzzzzzzzzzzzzzzz|table in the p|");
    browser.await(".offers button", "Lower min_shared to 14");
    assertEquals(1, browser.texts(".offers button").size());
  }

  @Test
  void everySpellingCanBeStruckOutAndThenLiftsNothing() {
    open(1200, 860);
    browser.paste(QUERY, "wherryman");
    browser.await("#ours .name", "Ferries");
    assertEquals(20, browser.texts("#spellings label").size());
    browser.click("#more");
    browser.await("#spellings label:nth-child(26)", "wherrymaz");
    assertTrue(browser.run("return document.querySelector('#more').hidden").asBoolean());
    browser.click("#spellings [value=wherryman]");
    browser.await("#ours .score", "best similarity 0.95");
    assertFalse(browser.texts("#request pre").get(0).contains("match_phrase"));
    assertFalse(browser.texts("#ours mark").contains("wherryman"));
  }

  @Test
  void anExamplesOptionsGoWithItsText() {
    open(1200, 860);
    browser.click("#examples button:nth-child(5)");
    browser.paste(QUERY, "hx4471093");
    browser.await("#request pre", "\"hx4471093\",\"min_similarity\":0.85");
    browser.replaceText(QUERY, "Templeton");
    browser.await("#reading", "as a name");
    assertEquals(List.of("Options"), browser.texts("#options summary"));
  }

  @Test
  void onAPhoneAPhraseAndEveryKindAreInView() throws IOException {
    open(390, 844);
    browser.click("#examples button:nth-child(2)");
    browser.await("#ours .name", "chapter 2");
    browser.screenshot("playground-phone");
    assertEquals(
        json("[true, true]"),
        browser.run(
            "const box = document.querySelector('textarea'); return [box.scrollWidth <="
                + " box.clientWidth && box.scrollHeight <= box.clientHeight,"
                + " [...document.querySelectorAll('#kinds label')].every(label =>"
                + " label.getBoundingClientRect().right <= 390)]"));
  }

  @Test
  void aPastedListShowsNamesCountsAndSpellings() throws IOException {
    open(1200, 860);
    browser.click("[value=list]");
    browser.replaceText(
        QUERY, "Quillfeather\n\n  Mr. Lansing \n<em>zebra</em>\nNo One\n---\nQuillfeather");
    browser.await("#names .status", "3 of 4 names");
    assertEquals(
        List.of(
            "Mr. Lansing",
            "2",
            "mr. lansing 1mr. lansiug 1",
            "<em>zebra</em>",
            "1",
            "em>zebra</em 1",
            "Quillfeather",
            "1",
            "qnillfeathcr 1quillfeathcr 1quillfeather 1",
            "No One",
            "0",
            ""),
        browser.texts("#names td"));
    browser.click("#ours .hit:nth-child(4) summary");
    browser.await(".formula", "1 − 0 − 0.067");
    browser.screenshot("playground-list");
  }

  @Test
  void aNameOfSeveralWordsIsMatchedWordByWord() {
    open(1200, 860);
    browser.click("[value=name]");
    browser.replaceText(QUERY, "LANSING, Mr.");
    browser.await("#ours mark", "Mr. Lansing");
    browser.await("#request pre", "\"metric\":\"name\"");
    browser.click("#ours summary");
    browser.await(".why", "\"lansing\" is paired with \"lansing\"");
  }

  @Test
  void aSharedPassageIsMarkedOnBothSides() throws IOException {
    open(1200, 860);
    browser.click("[value=passage]");
    browser.replaceText(
        QUERY, "Über all, so they say:\nrefloat the barge, which lies\nacross the mouth!! Zzz");
    browser.await("#ours .in-query mark", "refloat the barge, which lies\nacross the mouth");
    browser.await("#ours .in-file mark", "refloat the barge, which lies across the mouth");
    browser.click("#ours summary");
    browser.await(".why", "an exact copy of 4");
    browser.screenshot("playground-passage");
  }

  @Test
  void aPassageJoinsItsPiecesUnlessAskedNotTo() throws IOException {
    open(1200, 860);
    browser.click("[value=passage]");
    browser.paste(QUERY, "a lantern for the ferry|zzzzzzzzzzzz|the tide table in the porch");
    browser.await("#ours .score", "in 2 pieces");
    assertEquals(
        List.of("a lantern for the ferry", "the tide table in the porch"),
        browser.texts("#ours .in-query mark"));
    assertEquals(
        List.of("the tide table in the porch", "a lantern for the ferry"),
        browser.texts("#ours .in-file mark"));
    browser.screenshot("playground-pieces");
    browser.click("[name=join]");
    browser.await("#ours .hint", "Nothing shares 30 characters");
    browser.click("[name=join]");
    browser.paste(QUERY, "zzzzzzzzzzzzzzzzzzzzzzzz|table in the p|");
    browser.await("#ours .score", "shares 14 characters");
    browser.click("#ours summary");
    browser.await(".why", "an exact copy of 14");
  }

  @Test
  void eachColumnAnswersByItselfAndAnOutdatedSearchIsCancelled() {
    open(1200, 860);
    browser.click("[value=passage]");
    // The built-in search is swapped for one that runs until its timeout.
    browser.run(
        "const send = fetch; window.fetch = (path, options) => send(path,"
            + " options.body?.includes('fuzziness') && options.body.includes('endless') ? {"
            + " ...options, body: arguments[0] } : options)",
        json("{query: {fuzzy_substring: %s}}", LimitsIT.endless()).toString());
    TestNode.http()
        .call(
            "PUT /playground/_doc/long?refresh",
            json("{name: 'Long', body: %s}", LimitsIT.letters("acgt", 1_000_000)));
    long failures = failedQueries();
    try {
      for (int edit = 0; edit < 8; edit++) {
        browser.paste(
            QUERY, "endless " + edit + ": refloat the barge, which lies across the mouth");
        browser.await("#ours .in-query", "endless " + edit);
        assertEquals(List.of("Searching…"), browser.texts("#theirs .status"));
      }
      browser.paste(QUERY, "refloat the barge, which lies across the mouth");
      browser.await("#theirs .status", " in ");

      TestNode.await(
          "the searches to end",
          () ->
              TestNode.http()
                  .call("GET /_tasks?actions=indices:data/read/search*")
                  .path("nodes")
                  .isEmpty());
      assertEquals(failures + 8, failedQueries());
    } finally {
      TestNode.http().call("DELETE /playground/_doc/long?refresh");
      TestNode.forceMerge("playground");
    }
  }

  @Test
  void thePagerCountsOurPagesAndKeepsTheFocus() {
    open(1200, 860);
    browser.click("[value=phrase]");
    browser.paste(QUERY, "the arbitrators");
    browser.await("#request pre", "\"the arbitrators");
    browser.await("#theirs .status", " hits");
    browser.await("#ours .status", " hits");
    assertTrue(hitsOf("#ours") <= 5 && hitsOf("#theirs") > 5);
    assertTrue(browser.run("return document.querySelector('#pages').hidden").asBoolean());
    browser.paste(QUERY, "landing");
    browser.await("#request pre", "landing");
    browser.await("#ours .status", " hits");
    int last = (hitsOf("#ours") + 4) / 5;
    browser.run("document.querySelector('#next').focus()");
    for (int page = 2; page <= last; page++) {
      browser.press(Browser.ENTER);
      browser.await("#pages", "Page " + page + " of " + last);
    }
    assertEquals("next", browser.run("return document.activeElement.id").asText());
    assertTrue(last > 1 && !browser.texts("#ours .hit").isEmpty());
  }

  @Test
  void whatCannotBeSearchedGetsAdvice() {
    open(1200, 860);
    browser.click("[value=phrase]");
    browser.paste(QUERY, "x".repeat(10_001));
    browser.await(
        "#ours .error",
        "10,001 characters, and a phrase may have 10,000. Choose “A pasted passage”");
    browser.click("[value=passage]");
    browser.await("#ours .hint", "Nothing shares");
    browser.click("#options summary");
    browser.paste("[name=min_shared]", "");
    browser.await("#ours .error", "give min_shared a whole number of 1 or more");
    browser.click("[value=name]");
    browser.click("[value=punctuation]");
    browser.paste(QUERY, "?!");
    browser.await("#ours .error", "Nothing is left of your text");
  }

  @Test
  void backReturnsToEarlierSearchesAndAThresholdOutlivesItsKind() {
    open(1200, 860);
    browser.click(QUERY);
    browser.paste(QUERY, "Templeton");
    browser.await("#ours mark", "Ternpleton");
    browser.paste("[name=min_similarity]", "0.8");
    browser.await("#request pre", "0.8");
    browser.click("[value=phrase]");
    browser.await("#request pre", "\"Templeton\",\"min_similarity\":0.8,\"max_matches");
    browser.run("history.go(-2)");
    browser.await("#request pre", "\"Templeton\",\"costs");
    browser.run("history.back()");
    browser.await("#ours mark", "determ ined");
  }

  @Test
  void nonsenseInTheAddressIsLeftOut() {
    open(1200, 860);
    browser.open(
        playground.address() + "#query=landing&page=abc&kind=x&mode=y&count=&metric=z", 1200, 860);
    browser.await("#pages", "Page 1 of");
    assertEquals("#query=landing", browser.run("return location.hash").asText());
  }

  @Test
  void onAPhoneANameKeepsItsLineAndButtonsSuitAFinger() {
    open(360, 640);
    browser.paste(QUERY, "Quillfeather");
    browser.await("#ours .score", "3 places");
    browser.run("document.querySelector('#ours .name').textContent = 'letters/1916/register.txt'");
    assertEquals(
        json("[true, true]"),
        browser.run(
            "const height = node => node.getBoundingClientRect().height; return"
                + " [height(document.querySelector('#ours .name')) < 30,"
                + " [...document.querySelectorAll('button')].every(button => !height(button) ||"
                + " height(button) >= 44)]"));
  }

  @Test
  void theAddressBringsBackTheSearchAndItsPage() {
    open(1200, 860);
    browser.click("[value=phrase]");
    browser.replaceText(QUERY, "the &#");
    browser.click("#options summary");
    browser.click("[value=punctuation]");
    browser.await("#request pre", "punctuation");
    browser.await("#ours .score", "1.00");
    List<String> first = browser.texts("#ours .name");
    browser.click("#next");
    browser.await("#pages", "Page 2 of");
    List<String> second = browser.texts("#ours .name");
    assertTrue(second.size() == 5 && Collections.disjoint(first, second), second::toString);
    String address = browser.run("return location.href").asText();
    browser.open("about:blank", 1200, 860);
    browser.open(address, 1200, 860);
    browser.await("#pages", "Page 2 of");
    browser.await("#request pre", "the &#");
    assertEquals(second, browser.texts("#ours .name"));
    browser.click("#previous");
    browser.await("#pages", "Page 1 of");
    browser.run("history.back()");
    browser.await("#pages", "Page 2 of");
  }

  @Test
  void aHitCountsItsPlacesAndOpensToAllOfThem() {
    open(1200, 860);
    browser.click("[value=name]");
    browser.replaceText(QUERY, "Quillfeather");
    browser.await("#ours .score", "3 places, best similarity 1.00");
    assertEquals(List.of("Quillfeather", "Quillfeathcr"), browser.texts("#ours summary mark"));
    browser.click("#ours summary");
    browser.await("#ours .hit > .excerpt mark", "Qnillfeathcr");
  }

  @Test
  void withoutAHitItShowsTheClosestMiss() {
    open(1200, 860);
    browser.replaceText(QUERY, "refloat the barge qqqqqqqqqqqqqqqqqqqq");
    browser.await("#ours .hint", "Nothing is 0.70 similar. The closest:");
    browser.await("#ours mark", "refloat the barge");
    browser.click("#options summary");
    browser.click("[value=candidates]");
    browser.await("#ours .hint", "No candidate is 0.70 similar.");
  }

  @Test
  void foldedOptionsSayWhatAnExampleHasChanged() {
    open(1200, 860);
    assertEquals(List.of("Options"), browser.texts("#options summary"));
    browser.click("#examples button:nth-child(5)");
    browser.await("#options summary", "changed: metric, min_similarity, ignore");
  }

  @Test
  void hostileMarkupStaysText() {
    open(1200, 860);
    browser.replaceText(QUERY, HOSTILE);
    browser.await("#ours mark", HOSTILE);
    browser.await("#theirs .excerpt", "<script>window.broken=1</script>");
    browser.await("#ours .name", "<img src=x");
    browser.click("#ours summary");
    browser.await(".why mark", HOSTILE);
    assertEquals(
        json("[null, 0]"),
        browser.run(
            "return [window.broken, document.querySelectorAll('main img, main script, main"
                + " em').length]"));
  }

  @Test
  void anErrorShowsInPlaceAndGoesAgain() {
    open(1200, 860);
    browser.click("#options summary");
    browser.click("[value=candidates]");
    browser.replaceText("[name=count]", "0");
    browser.await("#ours .error", "give num_candidates a whole number from 1 to 100,000");
    browser.await("#theirs .hit", "Quay Gazette");
    browser.replaceText("[name=count]", "5");
    browser.await("#ours .hit", "Quay Gazette");
  }

  @Test
  void itWorksByKeyboardOnANarrowScreen() throws IOException {
    open(360, 640);
    assertTrue(
        browser
                .run("return document.querySelector('#ours .hit').getBoundingClientRect().bottom")
                .asInt()
            < 480);
    browser.screenshot("playground-narrow");
    browser.run("document.querySelector(arguments[0]).focus()", QUERY);
    List.of(Browser.TAB, Browser.TAB, Browser.ENTER).forEach(browser::press);
    browser.await("#ours .name", "chapter 2");
    for (int presses = 0;
        presses < 40
            && !browser.run("return document.activeElement.matches('.hit summary')").asBoolean();
        presses++) {
      browser.press(Browser.TAB);
    }
    browser.press(Browser.ENTER);
    browser.await(".why", "characters are here in order");
    assertTrue(browser.run("return document.documentElement.scrollWidth").asInt() <= 360);
  }

  /** A cancelled search counts, and one that times out does not. */
  private static long failedQueries() {
    return TestNode.http()
        .call("GET /playground/_stats/search")
        .at("/_all/total/search/query_failure")
        .asLong();
  }

  private static int hitsOf(String column) {
    return Integer.parseInt(browser.texts(column + " .status").get(0).replaceAll("\\D.*", ""));
  }

  private static void open(int width, int height) {
    assumeTrue(browser != null, "there is no chromedriver on the PATH");
    browser.open("about:blank", width, height);
    browser.open(playground.address(), width, height);
    browser.await("#ours .name", "Quay Gazette, page 3");
  }

  /** On a bare socket, since the JDK's client will not set these headers. */
  private static int status(String request, String headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), playground.port())) {
      socket
          .getOutputStream()
          .write(
              (request
                      + " HTTP/1.1\r\n"
                      + headers
                      + "\r\nContent-Length: 2\r\nConnection: close\r\n\r\n{}")
                  .getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
  }
}
