package io.specwatch.stats.internal.model;

import io.specwatch.stats.SettingException;
import io.specwatch.stats.Term;
import io.specwatch.stats.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * ARCH(q), GARCH(1,1) and GJR(1,1). The parameters are omega, the alphas, then gamma if falls count
 * more, then beta if the variance has memory.
 */
final class Garch implements VarianceForm {
  static final int MAX_ORDER = 50;

  /** The highest persistence that an estimate may have. */
  private static final double HIGHEST = 0.9999;

  /** The least omega, as a share of the residuals' mean square. */
  private static final double LEAST_OMEGA = 1e-8;

  final int order;
  final boolean asymmetric;
  final boolean memory;
  private final List<String> names;
  private final List<Limit> limits;

  /** What each parameter adds to the persistence. */
  private final double[] weights;

  Garch(int order, boolean asymmetric, boolean memory) {
    this.order = order;
    this.asymmetric = asymmetric;
    this.memory = memory;
    List<String> all = new ArrayList<>(List.of("omega"));
    IntStream.rangeClosed(1, order).forEach(lag -> all.add(memory ? "alpha" : "alpha" + lag));
    all.addAll(asymmetric ? List.of("gamma", "beta") : memory ? List.of("beta") : List.of());
    names = List.copyOf(all);
    weights = all.stream().mapToDouble(n -> n.equals("gamma") ? 0.5 : 1).toArray();
    weights[0] = 0;
    limits = limits(names, weights, asymmetric);
  }

  private static List<Limit> limits(List<String> names, double[] weights, boolean asymmetric) {
    int size = names.size();
    List<Limit> limits = new ArrayList<>();
    limits.add(Limit.on(0, size, 1, LEAST_OMEGA, "omega is 0: the variance has no floor"));
    for (int i = 1; i < size; i++) {
      String name = names.get(i);
      String meaning =
          switch (name) {
            case "alpha" -> (asymmetric ? "rises" : "shocks") + " do not raise the variance";
            case "beta" -> "the variance has no memory";
            case "gamma" -> "falls do not raise the variance";
            default -> "that lag does not raise the variance";
          };
      limits.add(
          name.equals("gamma")
              ? new Limit(new double[] {0, 1, 1, 0}, 0, "alpha + gamma is 0: " + meaning)
              : Limit.on(i, size, 1, 0, name + " is 0: " + meaning));
    }
    double[] negated = weights.clone();
    Columns.scale(negated, -1);
    limits.add(
        new Limit(negated, -HIGHEST, "persistence is 1: the variance has no long-run level"));
    return List.copyOf(limits);
  }

  @Override
  public String text() {
    return !memory ? "arch(" + order + ")" : asymmetric ? "gjr(1,1)" : "garch(1,1)";
  }

  @Override
  public String describe() {
    return text().toUpperCase(Locale.ROOT);
  }

  @Override
  public List<Term> terms() {
    return IntStream.rangeClosed(1, order).mapToObj(Term::y).toList();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean followsLevel() {
    return false;
  }

  double gamma(double[] v) {
    return asymmetric ? v[2] : 0;
  }

  double beta(double[] v) {
    return memory ? v[v.length - 1] : 0;
  }

  double persistence(double[] v) {
    double sum = 0;
    for (int i = 1; i < v.length; i++) {
      sum += weights[i] * v[i];
    }
    return sum;
  }

  @Override
  public void validate(double[] given) {
    int last = 0;
    for (int i = 0; i < given.length; i++) {
      last = Double.isNaN(given[i]) ? last : i;
      boolean isGamma = asymmetric && i == 2;
      if (isGamma ? given[1] + given[2] < -Limit.TOUCHING : given[i] < 0) {
        throw new SettingException(
            "parameters." + names.get(i),
            "must be at least " + (isGamma ? "minus alpha" : "0") + ", not " + given[i]);
      }
    }
    if (given[0] == 0 && beta(given) == 0) {
      throw new SettingException("parameters.omega", "must be above 0");
    }
    double least = persistence(leastPersistent(given));
    if (least > 1 + 1e-9) {
      throw new SettingException(
          "parameters." + names.get(last),
          "makes the persistence "
              + Words.number(least)
              + ", so the variance would explode; the alphas, half of gamma and beta may sum to 1");
    }
  }

  private double[] leastPersistent(double[] given) {
    double[] v = Form.orElse(given, new double[given.length]);
    if (asymmetric && Double.isNaN(given[2])) {
      v[2] = -v[1];
    } else if (asymmetric && Double.isNaN(given[1])) {
      v[1] = Math.max(0, -v[2]);
    }
    return v;
  }

  /**
   * The given parameters, and the others as near to this reaction and memory as the limits allow,
   * with a long-run variance of 1.
   */
  double[] near(double[] given, double reaction, double beta) {
    double[] wanted = Columns.filled(given.length, reaction / order);
    if (asymmetric) {
      wanted[1] = Math.max(reaction / 2, Double.isNaN(given[2]) ? 0 : -given[2]);
      wanted[2] = reaction;
    }
    if (memory) {
      wanted[wanted.length - 1] = beta;
    }
    double[] v = Form.orElse(given, wanted);
    double[] floor = leastPersistent(given);
    double excess = persistence(v) - persistence(floor);
    if (persistence(v) > HIGHEST && excess > 0) {
      double kept = Math.max(0, 0.9 * (HIGHEST - persistence(floor)) / excess);
      for (int i = 1; i < v.length; i++) {
        v[i] = floor[i] + kept * (v[i] - floor[i]);
      }
    }
    v[0] = Double.isNaN(given[0]) ? Math.max(1e-3, 1 - persistence(v)) : given[0];
    return v;
  }

  @Override
  public double[] typical(double[] given) {
    double[] v = near(given, memory ? 0.08 : 0.3, 0.87);
    for (int i : Form.free(given)) {
      v[i] = Math.round(v[i] * 1e9) / 1e9;
    }
    return v;
  }

  @Override
  public double restingVariance(double[] parameters) {
    return parameters[0] > 0 ? parameters[0] / Math.max(1e-3, 1 - persistence(parameters)) : 1;
  }

  @Override
  public double next(double[] parameters, double level, double[] residuals, double variance) {
    double fall = Math.min(0, residuals[0]);
    double sum = parameters[0] + beta(parameters) * variance + gamma(parameters) * fall * fall;
    for (int lag = 0; lag < order; lag++) {
      sum += parameters[lag + 1] * residuals[lag] * residuals[lag];
    }
    return sum;
  }

  @Override
  public double[] toWorking(double[] parameters, double scale) {
    return fromWorking(parameters, 1 / scale);
  }

  @Override
  public double[] fromWorking(double[] working, double scale) {
    double[] parameters = working.clone();
    parameters[0] *= scale * scale;
    return parameters;
  }

  @Override
  public double workingSlope(int i, double[] parameters) {
    return 1;
  }

  @Override
  public List<Limit> limits() {
    return limits;
  }

  @Override
  public Filter over(double[] level, int n) {
    return new GarchFilter(this, n);
  }
}
