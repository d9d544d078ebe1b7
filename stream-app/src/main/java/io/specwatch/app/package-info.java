/** The service and the command line; here, the two ways in which a command fails. */
@NullMarked
package io.specwatch.app;

import org.jspecify.annotations.NullMarked;
