/** Output for a person at a terminal. */
@NullMarked
package io.specwatch.app.console;

import org.jspecify.annotations.NullMarked;
