/** What the CUDA and OpenCL paths share: the choice among GPUs, and kernels with resident rows. */
@NullMarked
package io.loadcast.compute.gpu;

import org.jspecify.annotations.NullMarked;
