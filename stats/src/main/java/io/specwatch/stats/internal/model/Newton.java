package io.specwatch.stats.internal.model;

import io.specwatch.stats.internal.numeric.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Minimises under linear limits by Newton steps, or scoring steps where the function is not convex.
 * Each step solves its quadratic model within the limits, so a fit can both reach and leave one.
 */
final class Newton {
  private static final int MOST_STEPS = 80;
  private static final int MOST_CUTS = 25;

  /** A step that promises less than this is the last: it leaves a small part of that. */
  private static final double LAST_STEP = 1e-7;

  /** After a step that promises less than this, the Hessian has hardly changed. */
  private static final double SHORT_STEP = 0.1;

  private static final double RIDGE = 1e-11;

  /** Hessians are upper triangles, at the point last given to {@link #value}. */
  interface Objective {
    double value(double[] x);

    void gradient(double[] gradient);

    /** Only after {@link #gradient}. */
    void hessian(double[][] hessian);

    /** A stand-in for the Hessian that is never indefinite, after {@link #gradient}. */
    void expectedHessian(double[][] hessian);
  }

  /** A point and the function's value there. */
  static final class Point {
    final double[] x;
    final double value;

    Point(double[] x, double value) {
      this.x = x;
      this.value = value;
    }
  }

  private final Objective objective;
  private final int[] free;
  private final List<Limit> limits;

  /** Each limit's weights on the free coordinates. */
  private final double[][] normals;

  /** The limits that the last step ended on. */
  private List<Integer> held = new ArrayList<>();

  /** The limits across which the Hessian in use was made stiff. */
  private List<Integer> stiffened = List.of();

  Newton(Objective objective, int[] free, List<Limit> limits) {
    this.objective = objective;
    this.free = free;
    this.limits = limits;
    this.normals = new double[limits.size()][];
    Arrays.setAll(normals, c -> pick(limits.get(c).weights, free));
  }

  private static double[] pick(double[] all, int[] chosen) {
    double[] picked = new double[chosen.length];
    Arrays.setAll(picked, i -> all[chosen[i]]);
    return picked;
  }

  /** Descends from the start, and gives up once it is plainly bound for a known minimum. */
  Point minimise(double[] start, @Nullable Point known) {
    Point current = new Point(start, objective.value(start));
    double[] gradient = new double[start.length];
    held = new ArrayList<>();
    Cholesky kept = null;
    double promisedBefore = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && Double.isFinite(current.value); step++) {
      objective.gradient(gradient);
      Cholesky curvature = kept != null ? kept : curvature(start.length);
      if (curvature == null) {
        break;
      }
      double[] slope = pick(gradient, free);
      double[] move = move(current.x, slope, curvature);
      double promised = -Span.dot(slope, move);
      Point next = search(current, move, promised);
      if (next == null && kept == null) {
        break;
      }
      current = next != null ? next : current;
      boolean released = !held.containsAll(stiffened);
      if ((promised < LAST_STEP && !released) || isBoundFor(known, current)) {
        break;
      }
      boolean closingIn = promised < SHORT_STEP && promised < promisedBefore / 30;
      kept = closingIn && next != null && !released ? curvature : null;
      promisedBefore = promised;
    }
    return current;
  }

  private static boolean isBoundFor(@Nullable Point known, Point current) {
    if (known == null || current.value < known.value || current.value > known.value + SHORT_STEP) {
      return false;
    }
    double[] apart = Columns.difference(known.x, current.x);
    return Span.dot(apart, apart) < SHORT_STEP * SHORT_STEP;
  }

  private @Nullable Cholesky curvature(int size) {
    double[][] hessian = new double[size][size];
    objective.hessian(hessian);
    stiffened = List.of();
    Cholesky curvature = Cholesky.of(reduced(hessian), RIDGE);
    if (curvature == null && !held.isEmpty()) {
      // Across a limit that holds, curvature does not matter, and may well be negative.
      stiffened = held;
      curvature = Cholesky.of(reduced(hessian), RIDGE);
    }
    if (curvature == null) {
      stiffened = List.of();
      objective.expectedHessian(hessian);
      curvature = Cholesky.of(reduced(hessian), 1e3 * RIDGE);
    }
    return curvature;
  }

  private double[][] reduced(double[][] hessian) {
    double[][] reduced = new double[free.length][];
    Arrays.setAll(reduced, i -> pick(hessian[free[i]], free));
    for (int c : stiffened) {
      double stiffness = 0;
      for (int i = 0; i < free.length; i++) {
        stiffness += 1e3 * Math.abs(normals[c][i] * hessian[free[i]][free[i]]);
      }
      for (int i = 0; i < free.length; i++) {
        Columns.add(reduced[i], stiffness * normals[c][i], normals[c]);
      }
    }
    return reduced;
  }

  /** The minimum of the quadratic model within the limits, by the active-set method. */
  private double[] move(double[] x, double[] slope, Cholesky curvature) {
    double[] unlimited = curvature.solve(slope);
    Columns.scale(unlimited, -1);
    double[] slack = new double[normals.length];
    Arrays.setAll(slack, c -> Math.max(0, limits.get(c).slack(x)));
    double[] move = new double[free.length];
    held = new ArrayList<>();
    for (int round = 0; round <= 4 * normals.length; round++) {
      double[] target = unlimited.clone();
      double[] forces = pushOntoHeld(target, slack, curvature);
      if (forces == null) {
        break;
      }
      double[] way = Columns.difference(target, move);
      double share = 1;
      int blocking = -1;
      for (int c = 0; c < normals.length; c++) {
        double approach = -Span.dot(normals[c], way);
        double room = Math.max(0, slack[c] + Span.dot(normals[c], move));
        if (approach > 1e-14 && room < share * approach && !held.contains(c)) {
          share = room / approach;
          blocking = c;
        }
      }
      Columns.add(move, share, way);
      if (blocking >= 0) {
        held.add(blocking);
        continue;
      }
      int pulling = 0;
      while (pulling < forces.length && forces[pulling] >= 0) {
        pulling++;
      }
      if (pulling == forces.length) {
        break;
      }
      held.remove(pulling);
    }
    return move;
  }

  /** Moves the target onto the held limits, and returns their Lagrange multipliers. */
  private double @Nullable [] pushOntoHeld(double[] target, double[] slack, Cholesky curvature) {
    int count = held.size();
    double[][] responses = new double[count][];
    double[][] coupling = new double[count][count];
    for (int i = 0; i < count; i++) {
      responses[i] = curvature.solve(normals[held.get(i)]);
      for (int j = 0; j <= i; j++) {
        coupling[j][i] = Span.dot(normals[held.get(j)], responses[i]);
      }
    }
    Cholesky system = Cholesky.of(coupling, 0);
    if (system == null) {
      return null;
    }
    double[] forces = new double[count];
    // The second pass mends the rounding of the first, which is large where the model is flat.
    for (int pass = 0; pass < 2; pass++) {
      double[] gaps = new double[count];
      Arrays.setAll(gaps, i -> -slack[held.get(i)] - Span.dot(normals[held.get(i)], target));
      double[] more = system.solve(gaps);
      for (int i = 0; i < count; i++) {
        Columns.add(target, more[i], responses[i]);
        forces[i] += more[i];
      }
    }
    return forces;
  }

  /** Shortens the move until it delivers some of what it promised. */
  private @Nullable Point search(Point from, double[] move, double promised) {
    double share = 1;
    for (int cut = 0; cut < MOST_CUTS && promised > -LAST_STEP; cut++) {
      double[] x = from.x.clone();
      for (int i = 0; i < free.length; i++) {
        double moved = x[free[i]] + share * move[i];
        x[free[i]] = Math.abs(moved) < 1e-13 ? 0 : moved;
      }
      double value = objective.value(x);
      if (value <= from.value - 0.1 * share * promised + 1e-13 * Math.abs(from.value)) {
        if (cut > 0) {
          held.removeIf(c -> limits.get(c).slack(x) > Limit.TOUCHING);
        }
        return new Point(x, value);
      }
      share *= 0.4;
    }
    return null;
  }
}
