package org.mcvideo.xdms.bench;

import java.util.Locale;

/** Prints each row as it is measured, as a line of a Markdown table. */
final class Scores {
  private boolean missed;

  Scores() {
    System.out.println(
        "| Work | Measured | Against | Ratio | Target | |\n| --- | --- | --- | --- | --- | --- |");
  }

  boolean hasMissed() {
    return missed;
  }

  void atLeast(String name, Rounds rounds, Work work, Work other, double target) {
    double ratio = rounds.ratio(work, other);
    row(
        name,
        rate(rounds.rate(work)),
        rate(rounds.rate(other)),
        ratio,
        "at least " + target,
        ratio >= target);
  }

  void row(String name, String measured, String against, double ratio, String target, boolean met) {
    missed |= !met;
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %.2f | %s | %s |%n",
        name,
        measured,
        against,
        ratio,
        target,
        met ? "met" : "missed");
  }

  /** A figure that has no target. */
  void report(String name, String measured) {
    System.out.printf("| %s | %s | | | | |%n", name, measured);
  }

  static String rate(double perSecond) {
    return String.format(Locale.ROOT, "%,d/s", Math.round(perSecond / 100) * 100);
  }
}
