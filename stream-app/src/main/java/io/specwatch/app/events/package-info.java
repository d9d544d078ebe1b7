/** The JSON form of events, the same in topics and in files. */
@NullMarked
package io.specwatch.app.events;

import org.jspecify.annotations.NullMarked;
