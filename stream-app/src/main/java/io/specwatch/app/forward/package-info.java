/** Carries the alerts topic to Prometheus Alertmanager. */
@NullMarked
package io.specwatch.app.forward;

import org.jspecify.annotations.NullMarked;
