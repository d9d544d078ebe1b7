package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.Sample;
import io.specwatch.stats.model.Fit;
import io.specwatch.stats.model.Fitted;
import io.specwatch.stats.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;

/** A series' last estimate: the start of its next fit, and its stand-in between refits. */
final class Calibration {
  private Map<String, Double> parameters = Map.of();
  private int uses;

  Fit fit(Model model, Sample sample, int refitEvery) {
    if (!parameters.isEmpty() && uses < refitEvery) {
      Fit held = model.evaluate(sample, parameters);
      if (held instanceof Fitted) {
        uses++;
        return held;
      }
    }
    Map<String, Double> start = parameters;
    forget();
    Fit fit = start.isEmpty() ? model.fit(sample) : model.fit(sample, start);
    parameters = fit.parameters();
    uses = 1;
    return fit;
  }

  void forget() {
    parameters = Map.of();
    uses = 0;
  }

  void write(Encoder out) {
    out.whole(uses).whole(parameters.size());
    parameters.forEach((name, value) -> out.text(name).real(value));
  }

  void read(Decoder in) {
    uses = in.integer();
    parameters = new LinkedHashMap<>();
    for (int left = in.integer(); left > 0; left--) {
      parameters.put(in.text(), in.real());
    }
  }
}
