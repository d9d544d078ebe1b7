package io.specwatch.stats.internal.model;

import io.specwatch.stats.Sample;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.UntestableException;
import io.specwatch.stats.internal.model.LeastSquares.Solution;
import io.specwatch.stats.internal.model.MeanForm.Surface;
import io.specwatch.stats.internal.model.Newton.Point;
import io.specwatch.stats.internal.model.VarianceForm.Filter;
import io.specwatch.stats.model.Fit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Fits a model: the mean by least squares first, then all together by quasi-likelihood. */
public final class Estimator {
  static final String UNDEFINED_MEAN =
      "the mean is not a finite number in every row; look for a division by zero, or a log or root"
          + " of a negative value";

  private final Form form;
  private final VarianceForm variance;
  private final double[] fixedMean;
  private final double[] fixedVariance;
  private final int[] freeMean;
  private final int[] freeVariance;

  public Estimator(Form form, Map<String, Double> fixed) {
    this.form = form;
    this.variance = form.variance();
    this.fixedMean = Form.vector(form.mean().names(), fixed);
    this.fixedVariance = Form.vector(variance.names(), fixed);
    this.freeMean = Form.free(fixedMean);
    this.freeVariance = Form.free(fixedVariance);
  }

  public Fit fit(Sample sample, Map<String, Double> warm) {
    try {
      return estimate(data(sample), warm);
    } catch (UntestableException e) {
      return new Fit.Failure(e.reason());
    }
  }

  public Fit evaluate(Sample sample, Map<String, Double> parameters) {
    double[] ofMean = Form.orElse(fixedMean, Form.vector(form.mean().names(), parameters));
    double[] ofVariance = Form.orElse(fixedVariance, Form.vector(variance.names(), parameters));
    for (Map.Entry<String, Double> entry : form.named(ofMean, ofVariance).entrySet()) {
      if (!Double.isFinite(entry.getValue())) {
        return new Fit.Failure("there is no value for the parameter " + entry.getKey());
      }
    }
    try {
      variance.validate(ofVariance);
      return new Estimate(form, data(sample), ofMean, ofVariance, freeMean, freeVariance, "");
    } catch (UntestableException | SettingException e) {
      return new Fit.Failure(String.valueOf(e.getMessage()));
    }
  }

  private Data data(Sample sample) {
    return new Data(form, sample, freeMean.length + freeVariance.length);
  }

  private Estimate estimate(Data data, Map<String, Double> warm) {
    int n = data.y.length;
    Surface surface = form.mean().over(data.columns, n);
    double[] settled = surface.settleSteps(data.y, fixedMean);
    int[] smooth = Form.free(settled);
    double[] warmMean = Form.orElse(settled, Form.vector(form.mean().names(), warm));
    LeastSquares regression = new LeastSquares(surface, data.y, settled);
    Solution squares = regression.solve(data.columns, warmMean);
    Screening.requireNoise(data.y, squares.squares);
    int dependent = squares.basis.firstDependent();
    String remark =
        dependent < 0
            ? ""
            : "the data do not determine " + form.mean().names().get(smooth[dependent]);
    if (variance == LevelPower.CONSTANT) {
      double[] sigma = Form.orElse(fixedVariance, new double[] {Math.sqrt(squares.squares / n)});
      return new Estimate(form, data, squares.parameters, sigma, freeMean, freeVariance, remark);
    }

    Filter filter = variance.over(data.level, n);
    QuasiLikelihood loss =
        new QuasiLikelihood(surface, data.y, squares, smooth, filter, fixedVariance.length);
    double[] residuals = squares.residuals.clone();
    Columns.scale(residuals, 1 / loss.scale());
    List<double[]> starts = new ArrayList<>();
    for (double[] v : filter.starts(variance.toWorking(fixedVariance, loss.scale()), residuals)) {
      starts.add(loss.point(v));
    }
    double[] warmVariance = Form.orElse(fixedVariance, Form.vector(variance.names(), warm));
    double[] working = variance.toWorking(warmVariance, loss.scale());
    if (isWithinLimits(working)) {
      starts.add(loss.point(warmMean, working));
    }
    double[] best = minimise(loss, filter, starts, n);
    if (!surface.isLinearIn(smooth)) {
      // That was the optimum along the mean's tangent; the true one is a short way from it.
      double[] found = variance.fromWorking(loss.working(best), loss.scale());
      Solution near = regression.leaving(loss.residuals(best), squares.parameters);
      loss = new QuasiLikelihood(surface, data.y, near, smooth, filter, fixedVariance.length);
      loss.followCurvature();
      double[] start = loss.point(variance.toWorking(found, loss.scale()));
      best = minimise(loss, filter, List.of(start), n);
    }
    double[] ofVariance =
        Form.orElse(fixedVariance, variance.fromWorking(loss.working(best), loss.scale()));
    return new Estimate(
        form, data, loss.meanParameters(best), ofVariance, freeMean, freeVariance, remark);
  }

  private boolean isWithinLimits(double[] working) {
    for (Limit limit : variance.limits()) {
      if (limit.concerns(freeVariance) && !(limit.slack(working) > -Limit.TOUCHING)) {
        return false;
      }
    }
    return Form.free(working).length == 0;
  }

  /** Descends from the best start, and from the others too if that minimum is in doubt. */
  private double[] minimise(QuasiLikelihood loss, Filter filter, List<double[]> starts, int n) {
    int k = loss.axes();
    int[] free =
        IntStream.concat(IntStream.range(0, k), IntStream.of(freeVariance).map(i -> k + i))
            .toArray();
    List<Limit> limits = new ArrayList<>();
    for (Limit limit : variance.limits()) {
      if (limit.concerns(freeVariance)) {
        limits.add(new Limit(loss.point(limit.weights), limit.least, limit.meaning));
      }
    }
    List<Point> ranked = new ArrayList<>();
    starts.forEach(start -> ranked.add(new Point(start, loss.value(start))));
    ranked.sort(Comparator.comparingDouble(point -> point.value));
    Newton newton = new Newton(loss, free, limits);
    Point best = newton.minimise(ranked.get(0).x, null);
    if (filter.mayBeLocal(loss.working(best.x), n / 2.0 - best.value, loss.largestShock())) {
      for (Point start : ranked.subList(1, ranked.size())) {
        Point other = newton.minimise(start.x, best);
        best = other.value < best.value ? other : best;
      }
    }
    return best.x;
  }
}
