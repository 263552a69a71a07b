/** Chooses a device for each piece of work, and gives the work to its kernel there. */
@NullMarked
package io.loadcast.compute.dispatch;

import org.jspecify.annotations.NullMarked;
