package dev.fuzzysubstring.tools.demo;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the names in a table: which columns have them, and below which title and header. */
final class NameColumns {
  /** A header is among so many rows. */
  private static final int TOP = 30;

  private static final Predicate<String> NAME = heading("(full.?)?names?|persons?|nom|nombre");
  private static final Predicate<String> GIVEN = heading("(first|given|fore)(.?names?)?");
  private static final Predicate<String> FAMILY = heading("(last|family|sur)(.?names?)?");
  private static final Predicate<String> COMMENT = Pattern.compile("^(#|//).*\\p{L}").asPredicate();
  private static final Predicate<String> DIGIT = Pattern.compile("\\p{N}").asPredicate();
  private static final Predicate<String> LETTER = Pattern.compile("\\p{L}").asPredicate();
  private static final Predicate<String> WORDS =
      Pattern.compile("\\p{L}\\S* .*\\p{L}").asPredicate();

  private final List<List<String>> rows;
  private final int width;

  /** The first row that is no title or comment. */
  private final int top;

  private NameColumns(List<List<String>> rows) {
    this.rows = rows;
    width = rows.stream().mapToInt(List::size).max().orElse(0);
    long least = rows.stream().filter(row -> filled(row) > 1).count() * 2 >= rows.size() ? 2 : 1;
    top =
        (int)
            rows.stream().takeWhile(row -> filled(row) < least || COMMENT.test(row.get(0))).count();
  }

  /**
   * The name in each row. Fails if it cannot tell the column.
   *
   * @param wanted a heading, or a number from 1
   */
  static Stream<String> namesIn(List<List<String>> rows, @Nullable String wanted)
      throws IOException {
    NameColumns table = new NameColumns(rows);
    boolean byNumber = wanted != null && wanted.matches("[0-9]{1,4}");
    Predicate<String> known =
        wanted == null || byNumber
            ? NAME.or(GIVEN).or(FAMILY)
            : heading(Pattern.quote(Rows.tidy(wanted)));
    int header = table.lastRowWith(known);
    List<Integer> columns =
        wanted == null
            ? (header < 0 ? List.of(table.guess()) : byHeading(rows.get(header)))
            : List.of(
                byNumber
                    ? Integer.parseInt(wanted) - 1
                    : header < 0 ? -1 : find(rows.get(header), known));
    if (!rows.isEmpty() && (columns.get(0) < 0 || columns.get(0) >= table.width)) {
      throw new IOException(
          "There is no column \"" + wanted + "\"; the first row has " + table.firstRow());
    }
    return rows.stream()
        .skip(table.firstOfData(header, columns.get(0)))
        .filter(row -> !COMMENT.test(row.get(0)))
        .map(
            row ->
                Rows.tidy(
                    columns.stream().map(k -> cell(row, k)).collect(Collectors.joining(" "))));
  }

  /** Of a header's two rows, the lower says more. A header may look like a comment. */
  private int lastRowWith(Predicate<String> heading) {
    int first =
        Stream.of(top, 0)
            .flatMap(from -> IntStream.range(from, Math.min(rows.size(), top + TOP)).boxed())
            .filter(k -> find(rows.get(k), heading) >= 0 && (k >= top || filled(rows.get(k)) > 1))
            .findFirst()
            .orElse(-1);
    // In a table, a row that has values is data, whatever one of its cells says.
    if (first > top + 1 && rows.get(first).stream().anyMatch(DIGIT)) {
      return -1;
    }
    boolean goesOn =
        first >= 0 && first + 1 < rows.size() && find(rows.get(first + 1), heading) >= 0;
    return goesOn ? first + 1 : first;
  }

  private static List<Integer> byHeading(List<String> header) {
    int name = find(header, NAME);
    List<Integer> parts =
        Stream.of(GIVEN, FAMILY).map(part -> find(header, part)).filter(k -> k >= 0).toList();
    return name >= 0 && parts.size() < 2 ? List.of(name) : parts;
  }

  /**
   * The one column of text; or of several, the one that "name" heads, or that has several words.
   */
  private int guess() throws IOException {
    List<Integer> ofText =
        IntStream.range(0, width)
            .filter(k -> mostly(k, LETTER.and(DIGIT.negate())))
            .boxed()
            .toList();
    Predicate<Integer> named = k -> cell(firstRow(), k).matches("(?i)[\\p{L}_ ]*name[\\p{L}_ ]*");
    Predicate<Integer> ofWords = k -> mostly(k, WORDS);
    Optional<List<Integer>> only =
        Stream.of(k -> true, named.and(ofWords), ofWords, named)
            .map(test -> ofText.stream().filter(test).toList())
            .filter(columns -> columns.size() == 1)
            .findFirst();
    if (only.isEmpty() && width > 1) {
      throw new IOException(
          "Say which column has the names, with --column HEADING or --column NUMBER; the first row"
              + " has "
              + firstRow());
    }
    return only.map(columns -> columns.get(0)).orElse(0);
  }

  /** A header whose headings are not known still differs from the data below it. */
  private int firstOfData(int header, int column) {
    List<Integer> ofNumbers =
        IntStream.range(0, width).filter(k -> mostly(k, DIGIT)).boxed().toList();
    int first = Math.max(top, header + 1);
    for (int most = first + (header < 0 ? 2 : 1);
        first < Math.min(most, rows.size() - 1);
        first++) {
      List<String> row = rows.get(first);
      boolean lacksNumbers =
          ofNumbers.stream().noneMatch(k -> DIGIT.test(cell(row, k)))
              && ofNumbers.stream().anyMatch(k -> LETTER.test(cell(row, k)));
      if (!lacksNumbers && !cell(row, column).matches("(?i)([\\p{L}_ ]*name|\\(.*\\))")) {
        break;
      }
    }
    return first;
  }

  /** Whether most of a column's cells pass a test, of those below where a header may be. */
  private boolean mostly(int column, Predicate<String> test) {
    List<String> cells =
        rows.stream()
            .skip(Math.max(0, Math.min(top + 2, rows.size() - 1)))
            .map(row -> cell(row, column))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  private List<String> firstRow() {
    return rows.isEmpty() ? List.of() : rows.get(Math.min(top, rows.size() - 1));
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  private static int find(List<String> cells, Predicate<String> test) {
    return IntStream.range(0, cells.size())
        .filter(k -> test.test(cells.get(k)))
        .findFirst()
        .orElse(-1);
  }

  private static Predicate<String> heading(String words) {
    return Pattern.compile("(?iu)#? ?(" + words + "):?").asMatchPredicate();
  }
}
