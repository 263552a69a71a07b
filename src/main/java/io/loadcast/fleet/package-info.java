/** Many series at once: running them side by side, summing them, and scoring them together. */
@NullMarked
package io.loadcast.fleet;

import org.jspecify.annotations.NullMarked;
