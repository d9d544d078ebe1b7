/** What the models, the tests and the monitor share: samples, terms, results and the bootstrap. */
@NullMarked
package io.specwatch.stats;

import org.jspecify.annotations.NullMarked;
