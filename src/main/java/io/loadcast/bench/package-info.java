/** Times the engine's workloads and checks its kernels, on each device. All data is synthetic. */
@NullMarked
package io.loadcast.bench;

import org.jspecify.annotations.NullMarked;
