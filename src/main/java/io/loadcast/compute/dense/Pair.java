package io.loadcast.compute.dense;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Two units, or two sources, one from each of two layers. A weight's number is its unit's offset
 * plus its source's, so a pair of units and a pair of sources name one entry of J'J.
 */
final class Pair {
  final int first;
  final int second;

  /** The {@link FloatTile} factors whose products, summed, give the pair's value in each row. */
  final int[] terms;

  private Pair(int first, int second, int... terms) {
    this.first = first;
    this.second = second;
    this.terms = terms;
  }

  /** Within one layer the order of the two makes no difference, so each pair is listed once. */
  static List<Pair> ofSources(Topology topology, int l, int m) {
    int[] left = topology.fedSlots(l);
    int[] right = topology.fedSlots(m);
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < left.length; a++) {
      for (int b = 0; b < (l == m ? a + 1 : right.length); b++) {
        pairs.add(new Pair(a, b, left[a], right[b]));
      }
    }
    return pairs;
  }

  /** Likewise, summed over outputs. Units with no output in common give zeros, and are left out. */
  static List<Pair> ofUnits(Connectivity links, int l, int m) {
    Topology topology = links.topology;
    Topology.Layer left = topology.layers().get(l);
    Topology.Layer right = topology.layers().get(m);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < left.units(); i++) {
      for (int j = 0; j < (l == m ? i + 1 : right.units()); j++) {
        BitSet shared = (BitSet) links.reach[left.firstSlot() + i].clone();
        shared.and(links.reach[right.firstSlot() + j]);
        int[] terms = new int[2 * shared.cardinality()];
        for (int k = shared.nextSetBit(0), t = 0; k >= 0; k = shared.nextSetBit(k + 1)) {
          terms[t++] = FloatTile.delta(topology, k, left.firstSlot() + i);
          terms[t++] = FloatTile.delta(topology, k, right.firstSlot() + j);
        }
        if (terms.length > 0) {
          int first = left.firstWeight() + i * left.fanIn();
          pairs.add(new Pair(first, right.firstWeight() + j * right.fanIn(), terms));
        }
      }
    }
    return pairs;
  }
}
