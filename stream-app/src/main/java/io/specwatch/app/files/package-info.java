/** The one streaming reader of data files, behind replay, test, feed and inspect. */
@NullMarked
package io.specwatch.app.files;

import org.jspecify.annotations.NullMarked;
