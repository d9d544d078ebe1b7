/** The false-alarm rate that a configuration really has. */
@NullMarked
package io.specwatch.app.calibrate;

import org.jspecify.annotations.NullMarked;
