/** The one way in which work is spread over threads. */
@NullMarked
package io.loadcast.compute.parallel;

import org.jspecify.annotations.NullMarked;
