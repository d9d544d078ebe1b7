/** Simulations behind the figures of docs/alerts.md and docs/feeds.md. */
@NullMarked
package io.specwatch.alerts;

import org.jspecify.annotations.NullMarked;
