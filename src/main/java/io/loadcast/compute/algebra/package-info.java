/** Matrix products and symmetric systems on the host, in plain Java and on the Vector API. */
@NullMarked
package io.loadcast.compute.algebra;

import org.jspecify.annotations.NullMarked;
