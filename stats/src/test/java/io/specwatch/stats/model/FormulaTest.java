package io.specwatch.stats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.specwatch.stats.Sample;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.Shared;
import io.specwatch.stats.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static final double[] SAMPLE = Shared.column(Shared.reference("sample.csv"), "value");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2*3 | 7",
        "8 - 2 - 1 | 5",
        "8/2/2 | 2",
        "-2^2 | -4",
        "2^3^2 | 512",
        "2**-1 | 0.5",
        "(1 + 2) * 1e-1 | 0.3",
        "max(1, min(3, 2)) | 2",
        "(1 < 2) + (2 <= 2) + (1 > 2) + (3 >= 2) | 3",
        "cos(pi) + sqrt(abs(-4)) + log(exp(3)) | 4"
      })
  void arithmeticHasItsUsualPrecedence(String formula, double value) {
    assertThat(((Fitted) Model.formula(formula).fit(SAMPLE)).mean()[0])
        .isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a*(y(-1) | expected ')'",
        "a y(-1) | character 3",
        "a*y | needs a lag",
        "a*y(0) | from 1 to 250",
        "a*y(1) | y(-1)",
        "a*y(-1.5) | whole number",
        "a*sine(y(-1)) | did you mean",
        "m = a*y(-1) | right-hand side",
        "a*vix(-1) + vix | covariate",
        "a + | the end",
        "1e999*a | too large",
        "System.exit(1) | lagged variable"
      })
  void anErrorSaysWhatAndWhere(String formula, String words) {
    assertThatThrownBy(() -> Mean.parse(formula))
        .isInstanceOf(SettingException.class)
        .hasMessageStartingWith("mean: ")
        .hasMessageContaining(words);
  }

  @Test
  void depthAndLengthAreLimited() {
    assertThatThrownBy(() -> Mean.parse("(".repeat(400) + "a")).hasMessageContaining("nested");
    assertThatThrownBy(() -> Mean.parse("-".repeat(900) + "a")).hasMessageContaining("nested");
    assertThatThrownBy(() -> Mean.parse("a+".repeat(100_000))).hasMessageContaining("at most");
  }

  @Test
  void anyTextIsAFormulaOrARefusal() {
    String[] pieces = {
      "a", "y(-1)", "x(0)", "(", ")", "+", "-", "*", "^", "sin", "max(", ",", "2."
    };
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(8), 0, pieces.length).forEach(k -> text.append(pieces[k]));
      try {
        assertThat(Mean.parse(text.toString())).hasToString(text.toString());
      } catch (SettingException e) {
        assertThat(e.key()).isEqualTo("mean");
      }
    }
  }

  /** R 4.2.2: nls(y[-1] ~ a*tanh(b*y[-n]), start = list(a = 1, b = 1)). */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e9})
  void nonlinearLeastSquaresMatchesRInAnyUnits(double unit) {
    Map<String, Double> fit =
        Model.formula("a*tanh(b*y(-1))")
            .fit(Arrays.stream(SAMPLE).map(v -> v * unit).toArray())
            .parameters();
    assertThat(Math.abs(fit.get("a")) / unit).isCloseTo(0.730979092, withinPercentage(0.001));
    assertThat(Math.abs(fit.get("b")) * unit).isCloseTo(1.267263140, withinPercentage(0.001));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a*sin(b*y(-1)) + c*vix(-1)",
        "(c + a*exp(-b*y(-1)^2))*y(-1)",
        "a*y(-1)/(1 + exp(-b*(y(-2) - c)))",
        "c*abs(y(-1))^a + cos(b*x(0))",
        "a*atan(b*y(-1)) + sqrt(c^2 + x(0)^2)"
      })
  void theFitIsAtLeastAsGoodAsTheTruth(String formula) {
    Model model = Model.formula(formula).withVariance(Variance.garch());
    Map<String, Double> truth =
        new HashMap<>(Simulation.of(model, Map.of("a", 0.6, "b", 2.0, "c", 0.3)).parameters());
    Sample sample = Simulation.of(model, truth).sample(1500, new SplittableRandom(1));
    Fitted fit = (Fitted) model.fit(sample);
    assertThat(fit.logLikelihood())
        .isGreaterThan(((Fitted) model.evaluate(sample, truth)).logLikelihood());
    ModelTest.assertGradients(model, sample, fit);
  }

  @Test
  void aShortRateMayBeWrittenWithItsSpeedAndLevel() {
    Model linear = Model.ar(1).withVariance(Variance.cir());
    Model written = Model.formula("y(-1) + kappa*(theta - y(-1))").withVariance(Variance.cir());
    // So slow that the estimate of kappa falls on either side of 0.
    Simulation slow = Simulation.of(linear, Map.of("phi1", 0.9999, "sigma", 0.01));
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 40; i++) {
      double[] rate = slow.values(200, random);
      assertThat(((Fitted) written.fit(rate)).shocks())
          .containsExactly(((Fitted) linear.fit(rate)).shocks(), within(1e-4));
    }
  }

  @Test
  void whatTheDataCannotDoIsSaid() {
    assertThat(Mean.parse("a*vix(-2) + b*y(-1)").terms())
        .containsExactly(new Term("vix", 2), Term.y(1));
    assertThat(Model.formula("a*vix(-1)").fit(SAMPLE).toString()).contains("no covariate 'vix'");
    assertThat(Model.formula("a*log(y(-1))").fit(SAMPLE).toString()).contains("not a finite");
    assertThat(Model.formula("log(y(-1))^a").fit(SAMPLE).toString()).contains("not a finite");
    assertThat(((Fitted) Model.formula("a*y(-1) + b*y(-1)").fit(SAMPLE)).boundary())
        .hasValue("the data do not determine b");
  }
}
