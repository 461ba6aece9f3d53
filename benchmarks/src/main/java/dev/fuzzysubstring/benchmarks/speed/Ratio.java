package dev.fuzzysubstring.benchmarks.speed;

/**
 * A row of the speed table.
 *
 * @param target the least speed-up, which is {@code theirs / ours}; NaN for none
 */
record Ratio(String measure, double ours, double theirs, String unit, double target) {
  static Ratio parse(String line) {
    String[] parts = line.split("\t", -1);
    return new Ratio(
        parts[0],
        Double.parseDouble(parts[1]),
        Double.parseDouble(parts[2]),
        parts[3],
        Double.parseDouble(parts[4]));
  }

  String toLine() {
    return measure + "\t" + ours + "\t" + theirs + "\t" + unit + "\t" + target;
  }

  double speedUp() {
    return theirs / ours;
  }

  boolean isMissed() {
    return speedUp() < target;
  }
}
