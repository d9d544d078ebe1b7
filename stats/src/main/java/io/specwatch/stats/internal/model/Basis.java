package io.specwatch.stats.internal.model;

import io.specwatch.stats.internal.numeric.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Orthonormal columns that span given ones, by Gram–Schmidt. In their coordinates a regression does
 * not depend on the units or the offset of the data.
 */
public final class Basis {
  /** A column that shrinks by this factor is a combination of the earlier ones. */
  private static final double DEPENDENT = 1e-14;

  private final List<double[]> axes = new ArrayList<>();

  /** Each axis as a combination of the given columns. */
  private final List<double[]> recipes = new ArrayList<>();

  private final int width;
  private int firstDependent = -1;

  public Basis(double[][] columns) {
    width = columns.length;
    for (int j = 0; j < width; j++) {
      double[] axis = columns[j].clone();
      double[] recipe = new double[width];
      recipe[j] = 1;
      double original = Math.sqrt(Span.dot(axis, axis));
      double length = original;
      // A pass that cancels most of the column leaves rounding errors, which a second removes.
      for (int pass = 0; pass < 2 && j > 0 && (pass == 0 || length < original / 100); pass++) {
        for (int i = 0; i < axes.size(); i++) {
          double overlap = Span.dot(axis, axes.get(i));
          Columns.add(axis, -overlap, axes.get(i));
          Columns.add(recipe, -overlap, recipes.get(i));
        }
        length = Math.sqrt(Span.dot(axis, axis));
      }
      if (length > DEPENDENT * original && Double.isFinite(length)) {
        Columns.scale(axis, 1 / length);
        Columns.scale(recipe, 1 / length);
        axes.add(axis);
        recipes.add(recipe);
      } else if (firstDependent < 0) {
        firstDependent = j;
      }
    }
  }

  public double[][] axes() {
    return axes.toArray(double[][]::new);
  }

  /** The first column that added nothing, or −1. */
  int firstDependent() {
    return firstDependent;
  }

  /** Removes from {@code target} what the columns explain, and returns that part's coordinates. */
  public double[] remove(double[] target) {
    double[] coordinates = new double[axes.size()];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = Span.dot(target, axes.get(i));
      Columns.add(target, -coordinates[i], axes.get(i));
    }
    return coordinates;
  }

  /** The parameters after a move by these coordinates; the columns belong to those chosen. */
  double[] moved(double[] parameters, int[] chosen, double[] coordinates) {
    double[] moved = parameters.clone();
    for (int i = 0; i < coordinates.length; i++) {
      for (int j = 0; j < width; j++) {
        moved[chosen[j]] += coordinates[i] * recipes.get(i)[j];
      }
    }
    return moved;
  }

  /** Other columns, combined as the given ones were. */
  double[][] combine(double[][] columns) {
    double[][] combined = new double[axes.size()][columns[0].length];
    for (int i = 0; i < combined.length; i++) {
      for (int j = 0; j < width; j++) {
        Columns.add(combined[i], recipes.get(i)[j], columns[j]);
      }
    }
    return combined;
  }
}
