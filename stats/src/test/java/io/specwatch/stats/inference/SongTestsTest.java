package io.specwatch.stats.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.Bootstrap.Scheme;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.TestResult;
import io.specwatch.stats.UntestableException;
import io.specwatch.stats.inference.LagTest.Smoothing;
import io.specwatch.stats.inference.SymmetryTest.Statistic;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SongTestsTest {
  private static final int N = 200;
  private static final Bootstrap QUICK = Bootstrap.defaults().withLevel(0.05);
  private static final SymmetryTest SYMMETRY = SymmetryTest.withDefaults().with(QUICK);
  private static final IndependenceTest INDEPENDENCE = IndependenceTest.withDefaults().with(QUICK);
  private static final LagTest LAGS = LagTest.withDefaults().with(QUICK);

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void everySchemeRejectsAClearAlternative(Scheme scheme) {
    Bootstrap bootstrap = QUICK.with(scheme);
    double[] z = ar(0.5);
    double[] driven = ar();
    Arrays.setAll(driven, t -> driven[t] + z[t]);
    assertTrue(SYMMETRY.with(bootstrap).test(skewed(), z, random).rejects(0.05));
    assertTrue(INDEPENDENCE.with(bootstrap).test(driven, z, ar(), random).rejects(0.05));
    assertTrue(LAGS.with(bootstrap).test(ar(0, 0.6), random).rejects(0.05));
  }

  @ParameterizedTest
  @EnumSource(value = Statistic.class, names = "KS_LEFT", mode = EnumSource.Mode.EXCLUDE)
  void aSkewToTheRightIsRejected(Statistic statistic) {
    assertTrue(SYMMETRY.with(statistic).test(skewed(), ar(), random).rejects(0.05));
  }

  @Test
  void theLargerOfTheOneSidedStatisticsIsOnTheSideOfTheSkew() {
    double[] x = ar();
    double[] right = skewed();
    double[] left = Arrays.stream(right).map(value -> -value).toArray();
    SymmetryTest toRight = SYMMETRY.with(Statistic.KS_RIGHT);
    SymmetryTest toLeft = SYMMETRY.with(Statistic.KS_LEFT);
    assertTrue(
        toRight.test(right, x, random).statistic() > toLeft.test(right, x, random).statistic());
    assertTrue(
        toLeft.test(left, x, random).statistic() > toRight.test(left, x, random).statistic());
  }

  @ParameterizedTest
  @EnumSource(Statistic.class)
  void theUnitsOfTheDataDoNotMoveASymmetryStatistic(Statistic statistic) {
    SymmetryTest test = SYMMETRY.with(statistic).with(QUICK.withReplicates(1));
    double[] y = ar();
    double[] x = random.doubles(N).toArray();
    assertEquals(
        test.test(y, x, random).statistic(), test.test(tiny(y), tiny(x), random).statistic(), 1e-9);
  }

  @Test
  void smoothingTwiceHoldsItsSizeOnAPersistentSeriesWhereThePapersTestFails() {
    assertTrue(rejections(() -> LAGS.test(ar(0.9), random)) <= 6);
    assertTrue(rejections(() -> LAGS.with(Smoothing.ONCE).test(ar(0.9), random)) >= 30);
  }

  @Test
  void anAutoregressionOfOrderTwoFailsOrderOneAndPassesOrderTwo() {
    assertTrue(rejections(() -> LAGS.test(ar(0.2, 0.5), random)) >= 36);
    assertTrue(rejections(() -> LAGS.withOrder(2).test(ar(0.2, 0.5), random)) <= 6);
  }

  @Test
  void dataThatCannotCarryATestAreRefusedWithAReason() {
    double[] flat = new double[N];
    Bandwidth narrow = Bandwidth.of(1e-9);
    assertReason("constant", () -> SYMMETRY.test(flat, ar(), random));
    assertReason("constant", () -> INDEPENDENCE.test(ar(), flat, ar(), random));
    assertReason("at least 10", () -> LAGS.test(new double[] {1, 2, 3}, random));
    assertReason("bandwidth", () -> SYMMETRY.with(narrow).test(ar(), ar(), random));
    assertReason("bandwidth", () -> INDEPENDENCE.with(narrow).test(ar(), ar(), ar(), random));
    assertReason("bandwidth", () -> LAGS.with(narrow).test(ar(), random));
    assertReason("bandwidth", () -> LAGS.with(Smoothing.ONCE).with(narrow).test(ar(), random));
  }

  @Test
  void aCallersMistakeIsNotMistakenForUntestableData() {
    IllegalArgumentException shorter =
        assertThrows(
            IllegalArgumentException.class, () -> SYMMETRY.test(ar(), new double[3], random));
    assertFalse(shorter instanceof UntestableException);
    assertThrows(SettingException.class, () -> LAGS.with(Bandwidth.grid()).test(ar(), random));
  }

  private static void assertReason(String part, Supplier<TestResult> test) {
    String reason = assertThrows(UntestableException.class, test::get).reason();
    assertTrue(reason.contains(part), reason);
  }

  /** Of 40 runs; more than 6 has a chance of 0.003 at the 5% level. */
  private static long rejections(Supplier<TestResult> test) {
    return Stream.generate(test).limit(40).filter(result -> result.rejects(0.05)).count();
  }

  private double[] ar(double... phi) {
    double[] y = IntStream.range(0, N).mapToDouble(t -> random.nextGaussian()).toArray();
    for (int t = phi.length; t < N; t++) {
      for (int k = 0; k < phi.length; k++) {
        y[t] += phi[k] * y[t - k - 1];
      }
    }
    return y;
  }

  private double[] skewed() {
    return random.doubles(N).map(u -> -Math.log(u)).toArray();
  }

  private static double[] tiny(double[] values) {
    return Arrays.stream(values).map(value -> value * 1e-6).toArray();
  }
}
