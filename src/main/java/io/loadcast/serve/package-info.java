/** Saved models behind HTTP. The command line starts it, and supplies the work of a request. */
@NullMarked
package io.loadcast.serve;

import org.jspecify.annotations.NullMarked;
