package io.specwatch.validation;

import java.util.random.RandomGenerator;

/** The innovations of a paper's design, with whatever mean and variance the paper gives them. */
@FunctionalInterface
interface Noise {
  double next(RandomGenerator random);
}
