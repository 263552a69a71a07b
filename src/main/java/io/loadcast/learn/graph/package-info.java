/**
 * The bridge to Deeplearning4j: Loadcast's networks as custom layers and graphs, and any dense DL4J
 * network as a problem for the optimisers. Nothing here changes a setting of ND4J.
 */
@NullMarked
package io.loadcast.learn.graph;

import org.jspecify.annotations.NullMarked;
