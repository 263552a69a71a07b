/**
 * The HTML report: one file that needs no network. Each {@code *Page} class decides what its kind
 * of page says, in tags that escape all text. Charts travel as JSON, and the scripts among this
 * package's resources draw them with uPlot.
 */
@NullMarked
package io.loadcast.report;

import org.jspecify.annotations.NullMarked;
