/**
 * A fitted model as one DL4J graph, with a description of what goes in and what comes out. The
 * descriptions' keys are part of the exported format, which docs/export.md sets out.
 */
@NullMarked
package io.loadcast.models.export;

import org.jspecify.annotations.NullMarked;
