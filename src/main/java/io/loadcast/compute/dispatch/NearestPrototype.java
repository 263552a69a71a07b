package io.loadcast.compute.dispatch;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.DistanceTile;
import io.loadcast.compute.distance.ExactPrototypeKernel;
import io.loadcast.compute.distance.PrototypeKernel;
import io.loadcast.compute.distance.TunedPrototypeKernel;
import io.loadcast.compute.nd4j.Backend;
import io.loadcast.compute.nd4j.PortablePrototypeKernel;
import io.loadcast.core.Internal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the nearest of some prototypes to each of many rows, by Euclidean distance. The rows are
 * prepared once, since maps and k-means ask again each time the prototypes move. Safe to share.
 */
@Internal
public final class NearestPrototype {
  /** Multiplications that plain code finishes before vector code would have been compiled. */
  private static final double SMALL = 5e6;

  private final CentredRows rows;

  /** Searches whose rows are already on a device, by their number of prototypes. */
  private final Map<Integer, PrototypeKernel> uploaded = new ConcurrentHashMap<>();

  /** A search for one row or more, all finite and of one length. */
  public NearestPrototype(double[][] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("Give one row or more.");
    }
    this.rows = CentredRows.of(rows);
  }

  /** For each row, the index of the nearest prototype; the first of those that tie. */
  public int[] among(double[][] prototypes, Compute compute) {
    if (prototypes.length == 0) {
      throw new IllegalArgumentException("Give one prototype or more.");
    }
    return kernel(prototypes.length, compute).nearest(rows.alike(prototypes), compute);
  }

  private PrototypeKernel kernel(int prototypes, Compute compute) {
    double work = (double) rows.count() * rows.width() * prototypes;
    // OpenCL has no kernel for this, which is a small part of any fit.
    boolean openCl = Devices.forJob(compute, work).device() == Device.OPENCL;
    Device device = Devices.forKernel(openCl ? compute.withDevice(Device.CPU) : compute, work);
    if (device != Device.CPU) {
      Backend backend = Backend.of(device);
      return uploaded.computeIfAbsent(
          prototypes, count -> new PortablePrototypeKernel(rows, count, backend));
    }
    return work < SMALL
        ? new ExactPrototypeKernel(rows)
        : new TunedPrototypeKernel(rows, DistanceTile::create);
  }
}
