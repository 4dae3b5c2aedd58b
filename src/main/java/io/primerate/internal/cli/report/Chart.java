package io.primerate.internal.cli.report;

import static io.primerate.internal.cli.report.TextReport.format;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One panel of an SVG picture: axes, forbidden areas and curves, clipped to its frame. */
final class Chart {
  static final int LEFT = 90;
  static final int WIDTH = 780;
  static final int HEIGHT = 200;

  /** The values along one side. */
  record Axis(String label, double from, double to) {
    double fraction(double value) {
      return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    /** A round distance between grid lines that gives at most so many of them. */
    double step(int most) {
      double least = (to - from) / most;
      double decade = Math.pow(10, Math.floor(Math.log10(least)));
      return decade
          * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }
  }

  private final StringBuilder svg;
  private final int top;
  private final Axis across;
  private final Axis up;

  Chart(StringBuilder svg, int top, String title, Axis across, Axis up) {
    this.svg = svg;
    this.top = top;
    this.across = across;
    this.up = up;
    svg.append(
        format(
            "<text x='%d' y='%d' font-weight='bold'>%s, in %s</text>%n",
            LEFT, top - 8, title, up.label));
    double step = across.step(10);
    for (long n = (long) Math.ceil(across.from / step); n * step <= across.to; n++) {
      rule(x(n * step), top, x(n * step), top + HEIGHT);
      label(x(n * step), top + HEIGHT + 16, "middle", TextReport.number(n * step, 6));
    }
    step = up.step(7);
    for (long n = (long) Math.ceil(up.from / step); n * step <= up.to; n++) {
      rule(LEFT, y(n * step), LEFT + WIDTH, y(n * step));
      label(LEFT - 6, y(n * step) + 4, "end", TextReport.number(n * step, 6));
    }
    label(LEFT + WIDTH / 2.0, top + HEIGHT + 33, "middle", across.label);

    svg.append(
        format(
            "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#444'/>%n",
            LEFT, top, WIDTH, HEIGHT));
  }

  /** Shades an area that the specification forbids. */
  void forbid(double fromX, double toX, double fromY, double toY) {
    svg.append(
        format(
            "<path d='M%.1f %.1fH%.1fV%.1fH%.1fz' fill='#d62728' fill-opacity='0.15'/>%n",
            x(fromX), y(fromY), x(toX), y(toY), x(fromX)));
  }

  /** Draws each half pixel's lowest and highest value, so that no peak is lost. */
  <T> void curve(List<T> points, ToDoubleFunction<T> xOf, ToDoubleFunction<T> yOf, String colour) {
    svg.append(
        format("<polyline fill='none' stroke='%s' stroke-linejoin='round' points='", colour));
    for (int i = 0; i < points.size(); ) {
      double x = x(xOf.applyAsDouble(points.get(i)));
      double first = y(yOf.applyAsDouble(points.get(i)));
      double least = first;
      double most = first;
      for (; i < points.size() && x(xOf.applyAsDouble(points.get(i))) < x + 0.5; i++) {
        least = Math.min(least, y(yOf.applyAsDouble(points.get(i))));
        most = Math.max(most, y(yOf.applyAsDouble(points.get(i))));
      }
      boolean falling = first - least < most - first;
      svg.append(format("%.1f,%.1f ", x, falling ? least : most));
      svg.append(most - least < 1 ? "" : format("%.1f,%.1f ", x, falling ? most : least));
    }
    svg.append(format("'/>%n"));
  }

  private void rule(double x1, double y1, double x2, double y2) {
    svg.append(format("<path d='M%.1f %.1fL%.1f %.1f' stroke='#ddd'/>%n", x1, y1, x2, y2));
  }

  private void label(double x, double y, String anchor, String text) {
    svg.append(format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>%n", x, y, anchor, text));
  }

  private double x(double value) {
    return LEFT + WIDTH * across.fraction(value);
  }

  private double y(double value) {
    return top + HEIGHT * (1 - up.fraction(value));
  }
}
