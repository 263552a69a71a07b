/** Model zips: a readable manifest and NumPy arrays, which hold no code and name no class. */
@NullMarked
package io.loadcast.store;

import org.jspecify.annotations.NullMarked;
