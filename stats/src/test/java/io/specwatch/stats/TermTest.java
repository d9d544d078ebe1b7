package io.specwatch.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TermTest {
  @Property(seed = "1", tries = 50)
  void parsesWhatItPrints(@ForAll @IntRange(max = Term.MAX_LAG) int lag) {
    Term term = new Term("vix", lag);
    assertThat(Term.parse(term.toString())).isEqualTo(term);
  }

  @Test
  void theSeriesCannotExplainItself() {
    assertThatThrownBy(() -> Term.parse("y(0)")).hasMessageContaining("from 1");
    assertThatThrownBy(() -> Term.parse("y(1)")).hasMessageContaining("like y(-1)");
  }
}
