package io.specwatch.stats.internal.check;

import io.specwatch.stats.Sample;
import io.specwatch.stats.model.Fitted;

/** A sample with its fit, and what the checks of one evaluation derive from them only once. */
public final class Window {
  private final Sample sample;
  private final Fitted fit;
  private final boolean sliding;

  /** A window; {@code sliding} in a live monitor, where a recent change deserves extra weight. */
  public Window(Sample sample, Fitted fit, boolean sliding) {
    this.sample = sample;
    this.fit = fit;
    this.sliding = sliding;
  }

  public Sample sample() {
    return sample;
  }

  public Fitted fit() {
    return fit;
  }

  public boolean sliding() {
    return sliding;
  }
}
