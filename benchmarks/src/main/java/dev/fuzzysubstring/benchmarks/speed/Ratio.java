package dev.fuzzysubstring.benchmarks.speed;

/** A row of the speed table: two times, of which ours should be the shorter. */
record Ratio(String measure, double ours, double theirs, String unit) {
  static Ratio parse(String line) {
    String[] parts = line.split("\t", -1);
    return new Ratio(
        parts[0], Double.parseDouble(parts[1]), Double.parseDouble(parts[2]), parts[3]);
  }

  String toLine() {
    return measure + "\t" + ours + "\t" + theirs + "\t" + unit;
  }

  Ratio on(String machine) {
    return new Ratio(measure + ", " + machine, ours, theirs, unit);
  }

  double speedUp() {
    return theirs / ours;
  }
}
