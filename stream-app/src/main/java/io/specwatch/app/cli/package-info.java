/** The commands: each reads its flags and calls the package that does the work. */
@NullMarked
package io.specwatch.app.cli;

import org.jspecify.annotations.NullMarked;
