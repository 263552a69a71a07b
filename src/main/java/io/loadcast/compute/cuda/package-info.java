/** Finds out whether CUDA works here, without risking this process, and if not, why. */
@NullMarked
package io.loadcast.compute.cuda;

import org.jspecify.annotations.NullMarked;
