/** The kernels for any GPU with an OpenCL driver, through JOCL. Their source is in resources. */
@NullMarked
package io.loadcast.compute.opencl;

import org.jspecify.annotations.NullMarked;
