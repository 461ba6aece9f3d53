package dev.fuzzysubstring.benchmarks;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a Markdown table, row by row as results come. */
public final class Table {
  public Table(String... headings) {
    System.out.println();
    row((Object[]) headings);
    System.out.println("|" + "---|".repeat(headings.length));
  }

  /** Fractions are printed to three significant digits. */
  public void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(Table::format).collect(Collectors.joining(" | ", "| ", " |")));
  }

  public static String format(Object cell) {
    if (cell instanceof Double number) {
      return Double.isFinite(number)
          ? String.format(Locale.ROOT, "%,." + decimals(number) + "f", number)
          : "–";
    }
    return cell instanceof Number whole
        ? String.format(Locale.ROOT, "%,d", whole.longValue())
        : cell.toString();
  }

  private static int decimals(double number) {
    return number == 0 ? 0 : Math.max(0, 2 - (int) Math.floor(Math.log10(Math.abs(number))));
  }
}
