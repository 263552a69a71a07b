/** Devices and kernels. The only place that knows where arithmetic runs. */
@NullMarked
package io.loadcast.compute;

import org.jspecify.annotations.NullMarked;
