/** The monitor over files, with no broker: {@code replay} and {@code test}. */
@NullMarked
package io.specwatch.app.replay;

import org.jspecify.annotations.NullMarked;
