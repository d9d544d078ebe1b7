package io.specwatch.stats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.specwatch.stats.Sample;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.Shared;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  private static final Model GARCH = Model.ar(1).withVariance(Variance.garch());

  private static Model model(String mean, String variance) {
    return Model.of(Mean.parse(mean), Variance.parse(variance));
  }

  /** Well inside the limits, where the likelihood must be flat at the fit. */
  private static Simulation truth(Model model) {
    boolean gjr = model.variance().equals(Variance.gjr());
    return Simulation.of(model, gjr ? Map.of("alpha", 0.15, "gamma", 0.1, "beta", 0.7) : Map.of());
  }

  private static double[] data(Model model, int n) {
    return truth(model).with(Shocks.t(8)).values(n, new SplittableRandom(1));
  }

  private static JsonNode peer(String name) {
    return Shared.json(Shared.reference("peers.json")).get("results").get(name).get("values");
  }

  private static String reason(Fit fit) {
    return ((Fit.Failure) fit).reason();
  }

  @Test
  void garchMatchesThePublishedBenchmarkToFourDigits() {
    double[] dem = Shared.column(Shared.file("data/series/dem-gbp-returns.csv"), "return_pct");
    Fitted fit = (Fitted) Model.constant().withVariance(Variance.garch()).fit(dem);
    JsonNode published = peer("garch11_fcp_published").get("mu_omega_alpha_beta");
    List<String> names = List.of("mu", "omega", "alpha", "beta");
    for (int i = 0; i < names.size(); i++) {
      assertThat(fit.parameters().get(names.get(i)))
          .isCloseTo(published.get(i).asDouble(), withinPercentage(0.002));
    }
    assertThat(fit.logLikelihood())
        .isCloseTo(peer("garch11_fgarch").get("log_likelihood").asDouble(), within(1e-6));
  }

  @Test
  void anAutoregressionIsOrdinaryLeastSquares() {
    double[] p = Shared.column(Shared.file("data/ecb/ecb-eurusd-daily.csv"), "rate");
    double[] r =
        IntStream.range(0, 1000).mapToDouble(t -> 100 * Math.log(p[t + 1] / p[t])).toArray();
    List<Double> ours = List.copyOf(Model.ar(2).fit(r).parameters().values());
    for (int i = 0; i < 3; i++) {
      assertThat(ours.get(i))
          .isCloseTo(peer("ols_ar2").get("coefficients").get(i).asDouble(), within(1e-10));
    }
  }

  @Test
  void theRecursionEqualsItsPlainForm() {
    Model model = model("ar(1)", "gjr(1,1)");
    double[] y = data(model, 502);
    Fitted fit = (Fitted) model.fit(y);
    Map<String, Double> p = fit.parameters();
    double[] e = new double[y.length - 1];
    Arrays.setAll(e, t -> y[t + 1] - p.get("mu") - p.get("phi1") * y[t]);
    double h = Arrays.stream(e).map(v -> v * v).average().orElseThrow();
    double news = (p.get("alpha") + p.get("gamma") / 2) * h;
    double likelihood = 0;
    double[] shocks = new double[e.length];
    for (int t = 0; t < e.length; t++) {
      h = p.get("omega") + news + p.get("beta") * h;
      news = (p.get("alpha") + (e[t] < 0 ? p.get("gamma") : 0)) * e[t] * e[t];
      likelihood -= (Math.log(2 * Math.PI * h) + e[t] * e[t] / h) / 2;
      shocks[t] = e[t] / Math.sqrt(h);
    }
    assertThat(fit.shocks()).containsExactly(shocks, within(1e-10));
    assertThat(fit.logLikelihood()).isCloseTo(likelihood, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "ar(2), constant",
    "zero, arch(3)",
    "ar(1), garch",
    "constant, gjr",
    "tar(1), garch",
    "ar(1), cir",
    "ar(1), ckls"
  })
  void theFitIsAMaximumAndItsGradientsAreFiniteDifferences(String mean, String variance) {
    Model model = model(mean, variance);
    Sample sample = Sample.of(data(model, 1500));
    Fitted fit = (Fitted) model.fit(sample);
    assertThat(fit.boundary()).isEmpty();
    assertThat(fit.logLikelihood())
        .isGreaterThan(
            ((Fitted) model.evaluate(sample, truth(model).parameters())).logLikelihood());
    assertGradients(model, sample, fit);
  }

  static void assertGradients(Model model, Sample sample, Fitted fit) {
    int ofMean = 0;
    int ofVariance = 0;
    for (String name : model.parameterNames()) {
      if (name.equals("threshold") || model.fixed().containsKey(name)) {
        continue;
      }
      Fitted up = moved(model, sample, fit, name, 1e-7);
      Fitted down = moved(model, sample, fit, name, -1e-7);
      assertThat((up.logLikelihood() - down.logLikelihood()) / 2e-7).isCloseTo(0, within(0.1));
      boolean inMean = model.mean().parameterNames().contains(name);
      double[] high = inMean ? up.mean() : up.sigma();
      double[] low = inMean ? down.mean() : down.sigma();
      double[] slope = new double[high.length];
      Arrays.setAll(
          slope, t -> (inMean ? high[t] - low[t] : 2 * Math.log(high[t] / low[t])) / 2e-7);
      assertThat(inMean ? fit.meanGradient()[ofMean++] : fit.varianceGradient()[ofVariance++])
          .as(name)
          .containsExactly(slope, within(1e-5));
    }
    assertThat(fit.meanGradient().length).isEqualTo(ofMean);
    assertThat(fit.varianceGradient().length).isEqualTo(ofVariance);
  }

  private static Fitted moved(Model model, Sample sample, Fit fit, String name, double by) {
    Map<String, Double> parameters = new HashMap<>(fit.parameters());
    parameters.merge(name, by, Double::sum);
    return (Fitted) model.evaluate(sample, parameters);
  }

  @ParameterizedTest
  @CsvSource({"ar(1), garch", "tar(1), gjr", "ar(2), arch(2)", "ar(1), cir", "ar(1), ckls"})
  void shocksDoNotDependOnTheUnits(String mean, String variance) {
    Model model = model(mean, variance);
    double[] y = data(model, 800);
    Fitted plain = (Fitted) model.fit(y);
    for (double unit : new double[] {1e-12, 1e-4, 1e12}) {
      Fitted scaled = (Fitted) model.fit(Arrays.stream(y).map(v -> v * unit).toArray());
      assertThat(scaled.shocks()).containsExactly(plain.shocks(), within(1e-4));
      assertThat(scaled.sigma()[9]).isCloseTo(plain.sigma()[9] * unit, withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, -1e9, 1e12})
  void anOffsetMovesOnlyTheIntercept(double offset) {
    double[] y = data(GARCH, 1000);
    Map<String, Double> plain = GARCH.fit(y).parameters();
    Fit moved = GARCH.fit(Arrays.stream(y).map(v -> v + offset).toArray());
    for (String name : List.of("phi1", "omega", "alpha", "beta")) {
      assertThat(moved.parameters().get(name)).isCloseTo(plain.get(name), within(2e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mu", "phi1", "omega", "alpha", "gamma", "beta"})
  void aFixedParameterKeepsItsValueAndHasNoGradient(String name) {
    Model free = model("ar(1)", "gjr");
    Sample sample = Sample.of(data(free, 1500));
    double value = 0.9 * truth(free).parameters().get(name);
    Model held = free.withParameters(Map.of(name, value));
    Fitted fit = (Fitted) held.fit(sample);
    assertThat(fit.parameters()).containsEntry(name, value);
    assertGradients(held, sample, fit);
  }

  @Test
  void everyParameterMayBeFixedAsInRiskMetrics() {
    Map<String, Double> desk = Map.of("omega", 0.0, "alpha", 0.06, "beta", 0.94);
    Fitted fit = (Fitted) model("zero", "garch").withParameters(desk).fit(data(GARCH, 300));
    assertThat(fit.parameters()).isEqualTo(desk);
    assertThat(fit.boundary()).isEmpty();
    assertThat(fit.varianceGradient()).isEmpty();
  }

  @Test
  void evaluatingAFitsParametersGivesTheSameBits() {
    Sample sample = Sample.of(data(GARCH, 400));
    Fitted fit = (Fitted) GARCH.fit(sample);
    assertThat(((Fitted) GARCH.evaluate(sample, fit.parameters())).shocks())
        .isEqualTo(fit.shocks());
    assertThat(reason(GARCH.evaluate(sample, Map.of("mu", 0.0)))).contains("phi1");
  }

  @Test
  void theThresholdIsTheBestOfAllSplits() {
    double[] y = data(Model.tar(1), 200);
    double[] levels = Arrays.stream(y, 0, 199).sorted().toArray();
    double best =
        Arrays.stream(levels, 29, 169)
            .mapToObj(level -> Model.tar(1).withParameters(Map.of("threshold", level)).fit(y))
            .mapToDouble(fit -> fit.parameters().get("sigma"))
            .min()
            .orElseThrow();
    assertThat(Model.tar(1).fit(y).parameters().get("sigma")).isCloseTo(best, within(1e-12));
  }

  @Test
  void aFailureSaysWhy() {
    double[] line = IntStream.range(0, 300).mapToDouble(t -> 100 + 0.01 * t).toArray();
    double[] steps = IntStream.range(1, 300).mapToDouble(t -> line[t] - line[t - 1]).toArray();
    double[] returns =
        IntStream.range(1, 300).mapToDouble(t -> Math.log(line[t] / line[t - 1])).toArray();
    assertThat(reason(GARCH.fit(new double[300]))).contains("frozen");
    assertThat(reason(GARCH.fit(steps))).contains("frozen");
    assertThat(reason(GARCH.fit(line))).contains("straight line");
    assertThat(reason(GARCH.fit(returns))).contains("straight line");
    assertThat(reason(GARCH.fit(IntStream.range(0, 99).mapToDouble(t -> t % 2).toArray())))
        .contains("exactly");
    assertThat(reason(GARCH.fit(data(GARCH, 12)))).contains("at least 21");
    assertThat(reason(GARCH.fit(new double[] {1, Double.NaN}))).contains("value 2");
    assertThat(reason(model("ar(1)", "cir").fit(data(GARCH, 99)))).contains("above zero");
    assertThat(reason(GARCH.fit(Arrays.stream(data(GARCH, 99)).map(v -> v * 1e200).toArray())))
        .contains("range");
  }

  @Test
  void aBoundaryIsReportedInWords() {
    double[] y = data(Model.zero(), 600);
    double[] calmAfterStorms = new double[y.length];
    Arrays.setAll(calmAfterStorms, t -> y[t] * (t % 2 == 0 ? 3 : 1));
    assertThat(((Fitted) model("zero", "arch(1)").fit(calmAfterStorms)).boundary())
        .hasValueSatisfying(words -> assertThat(words).startsWith("alpha1 is 0"));
    double[] swelling = new double[y.length];
    Arrays.setAll(swelling, t -> y[t] * Math.exp(t / 100.0));
    assertThat(((Fitted) model("zero", "garch").fit(swelling)).boundary())
        .hasValueSatisfying(words -> assertThat(words).contains("persistence is 1"));
  }

  @Test
  void oddDataGiveFiniteShocksOrAFailure() {
    SplittableRandom random = new SplittableRandom(2);
    List<String> means = List.of("zero", "ar(3)", "tar(1)", "a*tanh(b*y(-1))");
    List<String> variances = List.of("constant", "arch(4)", "garch", "gjr", "cir", "ckls");
    for (int i = 0; i < 300; i++) {
      double moving = Math.pow(random.nextDouble(), 3);
      double wildness = 6 * random.nextDouble();
      double[] y = new double[30 + random.nextInt(60)];
      Arrays.setAll(
          y, t -> random.nextDouble() < moving ? Math.exp(wildness * random.nextGaussian()) : 1);
      Fit fit = model(means.get(i % 4), variances.get(i / 4 % 6)).fit(y);
      if (fit instanceof Fitted fitted) {
        assertThat(Arrays.stream(fitted.shocks())).allMatch(Double::isFinite);
        assertThat(fit.parameters().values()).allMatch(Double::isFinite);
      } else {
        assertThat(reason(fit)).isNotBlank();
      }
    }
  }

  @Test
  void impossibleSettingsNameTheirKey() {
    assertThatThrownBy(() -> GARCH.withParameters(Map.of("alpah", 0.1)))
        .isInstanceOf(SettingException.class)
        .hasMessageContainingAll("parameters.alpah", "did you mean 'alpha'");
    assertThatThrownBy(() -> GARCH.withParameters(Map.of("alpha", 0.3, "beta", 0.9)))
        .hasMessageContainingAll("parameters.beta", "1.2");
    assertThatThrownBy(() -> GARCH.withParameters(Map.of("omega", -1.0)))
        .hasMessageStartingWith("parameters.omega");
    assertThatThrownBy(() -> Variance.parse("garch(2,1)")).hasMessageContaining("garch(1,1)");
    assertThatThrownBy(() -> Mean.parse("constnat")).hasMessageContaining("'constant'");
    assertThatThrownBy(() -> Mean.parse("vasicek")).hasMessageContaining("transform none");
    assertThatThrownBy(() -> Mean.ar(0)).hasMessageStartingWith("mean");
    assertThatThrownBy(() -> model("beta*y(-1)", "garch")).hasMessageContaining("rename");
  }
}
