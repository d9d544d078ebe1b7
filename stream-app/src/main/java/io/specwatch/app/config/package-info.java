/** The configuration, read from YAML and flags and checked before anything starts. */
@NullMarked
package io.specwatch.app.config;

import org.jspecify.annotations.NullMarked;
