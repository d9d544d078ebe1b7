/**
 * The HTML report and the dashboard: a bounded summary of the events, its JSON views, and the page
 * that draws them.
 */
@NullMarked
package io.specwatch.app.report;

import org.jspecify.annotations.NullMarked;
