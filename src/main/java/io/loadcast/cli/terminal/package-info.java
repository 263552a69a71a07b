/**
 * What the command line looks like: aligned tables, a small chart and a progress bar. A pipe gets
 * the plain text and none of the decoration.
 */
@NullMarked
package io.loadcast.cli.terminal;

import org.jspecify.annotations.NullMarked;
