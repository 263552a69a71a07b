/** The portable kernels, in ND4J operations. They are what CUDA runs. */
@NullMarked
package io.loadcast.compute.nd4j;

import org.jspecify.annotations.NullMarked;
