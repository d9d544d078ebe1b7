package io.specwatch.stats.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.Bootstrap.Scheme;
import io.specwatch.stats.Kernel;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.TestResult;
import io.specwatch.stats.UntestableException;
import io.specwatch.stats.inference.ChenHaerdleKleinowTest.Calibration;
import io.specwatch.stats.inference.GaoGijbelsTest.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The tests of Gao–Gijbels, Kreiss–Neumann–Yao and Chen–Härdle–Kleinow on plain arrays. */
class RegressionTestsTest {
  private static final Bootstrap ONE_DRAW = Bootstrap.defaults().withReplicates(1);
  private static final GaoGijbelsTest KERNEL = GaoGijbelsTest.withDefaults();
  private static final KreissNeumannYaoTest L2 = KreissNeumannYaoTest.withDefaults();
  private static final ChenHaerdleKleinowTest LIKELIHOOD = ChenHaerdleKleinowTest.withDefaults();

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @EnumSource
  void quadraticFormsEqualTheirDoubleSums(Kernel kernel) {
    for (int d = 1; d <= 3; d++) {
      DenseRegression data = DenseRegression.simulate(120, d, this::wave, d);
      Bandwidth h = Bandwidth.of(0.7);
      for (Errors errors : Errors.values()) {
        assertClose(
            data.gaoGijbels(kernel, 0.7, errors == Errors.HETEROSKEDASTIC),
            KERNEL.with(errors).with(kernel).with(h).with(ONE_DRAW).test(data.linear(), random));
      }
      assertClose(
          data.l2(kernel, 0.7), L2.with(kernel).with(h).with(ONE_DRAW).test(data.linear(), random));
    }
  }

  @Test
  void aGridTakesTheLargestKernelStatistic() {
    DenseRegression data = DenseRegression.simulate(150, 1, this::wave, 4);
    double[] grid = {0.05, 0.4, 3};
    assertClose(
        Arrays.stream(grid).map(h -> data.gaoGijbels(Kernel.GAUSSIAN, h, true)).max().orElseThrow(),
        KERNEL.with(Bandwidth.grid(grid)).with(ONE_DRAW).test(data.linear(), random));
  }

  @Test
  void theIntervalFormIsWithinAThousandthOfItsIntegral() {
    DenseRegression data = DenseRegression.simulate(300, 1, this::wave, 5);
    KreissNeumannYaoTest test = L2.with(Bandwidth.of(0.4)).with(ONE_DRAW).withInterval(-1.5, 0.5);
    double integral = data.haerdleMammen(0.4, -1.5, 0.5);
    assertEquals(integral, test.test(data.linear(), random).statistic(), 1e-3 * integral);
  }

  @Test
  void theLikelihoodSumsTheRatiosThatExistAndCountsOnlyThose() {
    for (int d = 1; d <= 2; d++) {
      for (double h : new double[] {0.02, 0.15, 0.6, 5}) {
        DenseRegression data = DenseRegression.simulate(d * 200, d, this::line, 6);
        double[] ratios = data.likelihoodRatios(d * d * h);
        double sum = Arrays.stream(ratios).sum();
        int k = ratios.length;
        ChenHaerdleKleinowTest test = LIKELIHOOD.with(Bandwidth.of(d * d * h));
        TestResult result = test.test(data.linear(), random);
        assertClose(sum, result);
        assertEquals(
            1 - new ChiSquaredDistribution(k).cumulativeProbability(sum), result.p(), 1e-7);
        assertEquals(
            1 - new NormalDistribution(k, Math.sqrt(2 * k)).cumulativeProbability(sum),
            test.with(Calibration.NORMAL).test(data.linear(), random).p(),
            1e-7);
      }
    }
  }

  @Test
  void everyRuleGivesTheSamePValueInAnyUnits() {
    DenseRegression data = DenseRegression.simulate(150, 2, this::line, 7);
    Regression rescaled =
        Regression.linear(times(data.y(), 1e-7), times(data.x()[0], 1e5), times(data.x()[1], 1e-4));
    for (Bandwidth rule :
        List.of(
            Bandwidth.ruleOfThumb(),
            Bandwidth.crossValidation(),
            Bandwidth.powerRule(),
            Bandwidth.grid())) {
      for (Function<Regression, TestResult> test : all(rule, Bootstrap.defaults())) {
        assertEquals(test.apply(data.linear()).p(), test.apply(rescaled).p(), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everySchemeAcceptsALineAndRejectsAWave(Scheme scheme) {
    Bootstrap bootstrap = Bootstrap.defaults().with(scheme).withLevel(0.05);
    for (Function<Regression, TestResult> test : all(Bandwidth.ruleOfThumb(), bootstrap)) {
      assertTrue(rejections(60, 1, this::line, data -> test.apply(data.linear())) <= 8);
      assertTrue(rejections(10, 1, this::wave, data -> test.apply(data.linear())) >= 7);
    }
  }

  @Test
  void orderAllowsAnyFunctionOfTheGivenVariableAndNoneOfTheOther() {
    Function<DenseRegression, TestResult> test =
        data ->
            L2.with(Bootstrap.defaults().withLevel(0.05))
                .testOrder(
                    data.y(), new double[][] {data.x()[0]}, new double[][] {data.x()[1]}, random);
    assertTrue(rejections(30, 2, (a, b) -> wave(a, a), test) <= 4);
    assertTrue(rejections(10, 2, (a, b) -> Math.cos(2 * a) + Math.abs(b), test) >= 8);
  }

  @Test
  void additivityAllowsASumAndNoProduct() {
    Function<DenseRegression, TestResult> test =
        data ->
            L2.with(Bootstrap.defaults().withLevel(0.05))
                .testAdditivity(data.y(), data.x(), random);
    assertTrue(rejections(30, 2, (a, b) -> Math.sin(a) + Math.abs(b), test) <= 4);
    assertTrue(rejections(10, 2, (a, b) -> a * b, test) >= 8);
  }

  @Test
  void dataThatCannotCarryATestAreRefusedWithTheReason() {
    DenseRegression data = DenseRegression.simulate(100, 1, this::line, 8);
    double[] x = data.x()[0];
    assertReason("constant", () -> Regression.linear(data.y(), new double[100]));
    assertReason("fits exactly", () -> Regression.linear(times(x, 3), x));
    assertReason("neighbour", () -> KERNEL.with(Bandwidth.of(1e-9)).test(data.linear(), random));
    assertReason("neighbour", () -> L2.with(Bandwidth.of(1e-9)).test(data.linear(), random));
    assertReason("bins", () -> LIKELIHOOD.with(Bandwidth.of(1e-9)).test(data.linear(), random));
    assertReason("between 8 and 9", () -> L2.withInterval(8, 9).test(data.linear(), random));
    double[][] twins = {x, Arrays.stream(x).map(v -> v + 0.3 * random.nextGaussian()).toArray()};
    assertReason("correlation", () -> L2.testAdditivity(data.y(), twins, random));
    double[] farBelow = Arrays.stream(x).map(v -> -100).toArray();
    assertReason("one sign", () -> LIKELIHOOD.test(Regression.of(data.y(), farBelow, x), random));
  }

  @Test
  void badArgumentsAreNamed() {
    double[] y = DenseRegression.simulate(50, 1, this::line, 9).y();
    double[] broken = y.clone();
    broken[3] = Double.NaN;
    assertEquals(
        "x[0][3] is NaN",
        assertThrows(IllegalArgumentException.class, () -> Regression.linear(y, broken))
            .getMessage());
    assertEquals(
        "x[0] has 7 values but y has 50",
        assertThrows(IllegalArgumentException.class, () -> Regression.linear(y, new double[7]))
            .getMessage());
    assertEquals("bandwidth", assertThrows(SettingException.class, () -> Bandwidth.of(0)).key());
    assertEquals(
        "interval", assertThrows(SettingException.class, () -> L2.withInterval(1, 1)).key());
  }

  private double line(double first, double last) {
    return 1 + 0.25 * (first + last);
  }

  private double wave(double first, double last) {
    return 0.5 * last + Math.cos(2 * first);
  }

  private static List<Function<Regression, TestResult>> all(Bandwidth h, Bootstrap how) {
    ChenHaerdleKleinowTest likelihood =
        LIKELIHOOD.with(Calibration.BOOTSTRAP).withOverlappingBins();
    return List.of(
        fit -> KERNEL.with(h).with(how).test(fit, new SplittableRandom(2)),
        fit -> L2.with(h).with(how).test(fit, new SplittableRandom(2)),
        fit -> likelihood.with(h).with(how).test(fit, new SplittableRandom(2)));
  }

  private static long rejections(
      int samples, int d, DoubleBinaryOperator mean, Function<DenseRegression, TestResult> test) {
    return IntStream.range(0, samples)
        .filter(i -> test.apply(DenseRegression.simulate(250, d, mean, 100 + i)).rejects(0.05))
        .count();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(v -> v * factor).toArray();
  }

  private static void assertClose(double expected, TestResult result) {
    assertEquals(expected, result.statistic(), 1e-7 * Math.abs(expected));
  }

  private static void assertReason(String part, Runnable test) {
    String reason = assertThrows(UntestableException.class, test::run).reason();
    assertTrue(reason.contains(part), reason);
  }
}
