package org.weftfst.experiments;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A plot of one measure against the amount of training data. The curves of a family share a colour
 * and a marker, and those of a variant share a kind of line.
 */
final class LearningCurves {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x000000, 0xE69F00, 0x0072B2, 0x009E73, 0xD55E00, 0xCC79A7};

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.TRIANGLE_DOWN);
  private static final float[][] DASHES = {{1, 0}, {6, 5}, {2, 3}};

  private record Curve(String family, String variant) {}

  private final String amountName;
  private final String measureName;
  private final Map<Curve, SortedMap<Integer, Double>> curves = new LinkedHashMap<>();

  LearningCurves(String amountName, String measureName) {
    this.amountName = amountName;
    this.measureName = measureName;
  }

  /** Adds a point to a curve. The legend lists curves in the order of their first points. */
  void add(String family, String variant, int amount, double measure) {
    curves
        .computeIfAbsent(new Curve(family, variant), curve -> new TreeMap<>())
        .put(amount, measure);
  }

  /** Writes the plot to a file whose name ends in {@code .png}. */
  void write(Path file) throws IOException {
    XYChart chart =
        new XYChartBuilder()
            .width(860)
            .height(500)
            .xAxisTitle(amountName)
            .yAxisTitle(measureName)
            .build();
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    chart
        .getStyler()
        .setXAxisMin(0.0)
        .setXAxisTickMarkSpacingHint(100)
        .setAxisTitleFont(font)
        .setAxisTickLabelsFont(font)
        .setPlotGridLinesColor(new Color(0xE0E0E0));
    chart
        .getStyler()
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setLegendFont(font)
        .setLegendSeriesLineLength(44);
    List<String> families = curves.keySet().stream().map(Curve::family).distinct().toList();
    List<String> variants = curves.keySet().stream().map(Curve::variant).distinct().toList();
    curves.forEach(
        (curve, points) -> {
          int family = families.indexOf(curve.family);
          Color colour = new Color(COLOURS[family % COLOURS.length]);
          float[] dashes = DASHES[variants.indexOf(curve.variant) % DASHES.length];
          XYSeries series =
              chart.addSeries(
                  curve.family + " " + curve.variant,
                  new ArrayList<>(points.keySet()),
                  new ArrayList<>(points.values()));
          series
              .setMarker(MARKERS.get(family % MARKERS.size()))
              .setMarkerColor(colour)
              .setLineColor(colour)
              .setLineStyle(
                  new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        });
    BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }
}
