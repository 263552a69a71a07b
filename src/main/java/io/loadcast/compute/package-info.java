/** What a caller says about hardware: a device, and a number of threads. */
@NullMarked
package io.loadcast.compute;

import org.jspecify.annotations.NullMarked;
