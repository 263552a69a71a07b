// Gaussian-weighted means, a query to an item. Distances, weights and sums are fused, so nothing of
// the size of queries times patterns is stored. Weights are relative to the nearest pattern so far,
// and the sums are rescaled when a nearer one comes.
//
// A channel is one output at one sigma, and an item serves a block of them from each distance.

// OpenClGaussianKernel writes these.
typedef struct {
  int patterns, width, queries, blocks, chunk, gap;
  int channels_at, patterns_at, targets_at, queries_at, own_at, means_at, nearest_at;
} Gaussian;

// A channel's weight is that of the channel before, or its square, or needs an exp of its own.
typedef struct {
  int weighing, output;
  float rate;
} Channel;

// Patterns that share each load of the query, and those summed apart before they join the total.
#define AT_ONCE 4
#define PATTERN_STRETCH 256
#define FAR 1e37f

__kernel void gaussian(MEMBERS, int part) {
  __global float *m = MEMBER;
  const Gaussian g = *(__global const Gaussian *)m;
  const int block = get_global_id(0) / g.chunk, q = part * g.chunk + get_global_id(0) % g.chunk;
  if (block >= g.blocks || q >= g.queries) return;
  __global const Channel *channels = (__global const Channel *)(m + g.channels_at) + block * CHANNELS;
  const int own = ((__global const int *)m)[g.own_at + q];

  float nearest = FAR, masses[CHANNELS], sums[CHANNELS], all_masses[CHANNELS], all_sums[CHANNELS];
#pragma unroll
  for (int c = 0; c < CHANNELS; c++) masses[c] = sums[c] = all_masses[c] = all_sums[c] = 0;

  for (int first = 0; first < g.patterns; first += AT_ONCE) {
    float distances[AT_ONCE], weights[AT_ONCE], least = nearest;
    int rows[AT_ONCE];
#pragma unroll
    for (int j = 0; j < AT_ONCE; j++) {
      distances[j] = weights[j] = 0;
      rows[j] = min(first + j, g.patterns - 1);
    }
    for (int k = 0; k < g.width; k++) {
      const float value = m[g.queries_at + k * g.queries + q];
#pragma unroll
      for (int j = 0; j < AT_ONCE; j++) {
        const float apart = value - m[g.patterns_at + k * g.patterns + rows[j]];
        distances[j] += apart * apart;
      }
    }
#pragma unroll
    for (int j = 0; j < AT_ONCE; j++) {
      const int p = first + j;
      if (p >= g.patterns || (p >= own - g.gap && p <= own + g.gap)) distances[j] = FAR;
      least = fmin(least, distances[j]);
    }

    const bool flush = (first + AT_ONCE) % PATTERN_STRETCH == 0;
#pragma unroll
    for (int c = 0; c < CHANNELS; c++) {
      const Channel channel = channels[c];
      if (channel.weighing == UNUSED) continue;
      if (least < nearest) {
        const float shrink = exp(channel.rate * (least - nearest));
        masses[c] *= shrink;
        sums[c] *= shrink;
        all_masses[c] *= shrink;
        all_sums[c] *= shrink;
      }
#pragma unroll
      for (int j = 0; j < AT_ONCE; j++) {
        if (channel.weighing == FRESH) weights[j] = exp(channel.rate * (least - distances[j]));
        if (channel.weighing == SQUARED) weights[j] *= weights[j];
        masses[c] += weights[j];
        sums[c] += weights[j] * m[g.targets_at + channel.output * g.patterns + rows[j]];
      }
      if (flush) {
        all_masses[c] += masses[c];
        all_sums[c] += sums[c];
        masses[c] = sums[c] = 0;
      }
    }
    nearest = least;
  }

#pragma unroll
  for (int c = 0; c < CHANNELS; c++) {
    m[g.means_at + (block * CHANNELS + c) * g.queries + q] =
        channels[c].weighing == UNUSED ? 0 : (all_sums[c] + sums[c]) / (all_masses[c] + masses[c]);
  }
  if (block == 0) m[g.nearest_at + q] = nearest;
}
