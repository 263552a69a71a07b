/** The papers' experiments, run again, as tables that hold their figures beside ours. */
@NullMarked
package io.loadcast.cli.papers;

import org.jspecify.annotations.NullMarked;
