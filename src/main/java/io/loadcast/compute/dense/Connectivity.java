package io.loadcast.compute.dense;

import java.util.BitSet;

/** A topology seen backwards: who reads each unit, and which outputs it can affect. */
final class Connectivity {
  final Topology topology;
  final int[] outputs;

  /** By unit's slot, the units that read it, and the weight by which each does. */
  final int[][] readers;

  final int[][] readerWeights;

  /** By unit's slot, the numbers of the outputs that depend on it. */
  final BitSet[] reach;

  Connectivity(Topology topology) {
    this.topology = topology;
    this.outputs = topology.outputSlots();
    int[] counts = new int[topology.slots()];
    for (Topology.Layer layer : topology.layers()) {
      for (int source : layer.sources()) {
        counts[source] += layer.units();
      }
    }
    this.readers = new int[counts.length][];
    this.readerWeights = new int[counts.length][];
    this.reach = new BitSet[counts.length];
    for (int slot = 0; slot < counts.length; slot++) {
      readers[slot] = new int[counts[slot]];
      readerWeights[slot] = new int[counts[slot]];
      reach[slot] = new BitSet();
    }
    for (int k = 0; k < outputs.length; k++) {
      reach[outputs[k]].set(k);
    }
    for (int l = topology.layers().size() - 1; l >= 0; l--) {
      Topology.Layer layer = topology.layers().get(l);
      int[] sources = layer.sources();
      for (int unit = 0; unit < layer.units(); unit++) {
        for (int s = 0; s < sources.length; s++) {
          int at = --counts[sources[s]];
          readers[sources[s]][at] = layer.firstSlot() + unit;
          readerWeights[sources[s]][at] = layer.firstWeight() + unit * layer.fanIn() + s;
          reach[sources[s]].or(reach[layer.firstSlot() + unit]);
        }
      }
    }
  }
}
