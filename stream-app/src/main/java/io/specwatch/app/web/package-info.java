/** The read-only HTTP server that carries the dashboard, the health routes and the metrics. */
@NullMarked
package io.specwatch.app.web;

import org.jspecify.annotations.NullMarked;
