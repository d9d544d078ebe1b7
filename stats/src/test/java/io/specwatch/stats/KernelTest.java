package io.specwatch.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelTest {
  private static final double STEP = 1e-3;

  @ParameterizedTest
  @EnumSource(Kernel.class)
  void isADensityWhoseConvolutionIsTheIntegral(Kernel kernel) {
    for (double apart : new double[] {0, 0.3, 1, 1.7, 2.5}) {
      double mass = 0;
      double convolution = 0;
      for (double u = -8 + STEP / 2; u < 8; u += STEP) {
        mass += STEP * kernel.at(u);
        convolution += STEP * kernel.at(u) * kernel.at(apart - u);
      }
      assertThat(mass).isCloseTo(1, within(1e-6));
      assertThat(kernel.convolvedAt(apart)).isCloseTo(convolution, within(1e-6));
    }
  }
}
