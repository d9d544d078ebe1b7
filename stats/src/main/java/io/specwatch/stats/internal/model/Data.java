package io.specwatch.stats.internal.model;

import io.specwatch.stats.Sample;
import io.specwatch.stats.Term;
import java.util.Arrays;

/** The rows of a sample that a model describes, as columns that nobody changes. */
final class Data {
  final int start;
  final double[] y;

  /** The mean's terms. */
  final double[][] columns;

  /** y(-1) if the variance follows it. */
  final double[] level;

  Data(Form form, Sample sample, int estimated) {
    double[] values = sample.values();
    Screening.requireFittable(form, values, estimated);
    start = form.start();
    y = Arrays.copyOfRange(values, start, values.length);
    columns = new double[form.mean().terms().size()][];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = sample.column(form.mean().terms().get(i), start);
    }
    level = form.variance().followsLevel() ? sample.column(Term.y(1), start) : new double[0];
  }
}
