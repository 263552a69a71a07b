// Adds one chunk's J'J. A group of 16 by 16 items makes one square tile of the lower triangle,
// four by four entries to an item. J exists only in local memory, 16 rows at a time.

#define SIDE 16
#define EACH (GRAM_TILE / SIDE)

// Rows summed apart before they join the total, which keeps the rounding of long sums small.
#define STRETCH 256

__kernel void gram(MEMBERS, int part) {
  // The odd length keeps a column's rows in different banks.
  SHARED float left[SIDE][GRAM_TILE + 1], right[SIDE][GRAM_TILE + 1];
  __global float *m = MEMBER;
  const Network n = NETWORK(m);
  const int tile = get_group_id(0), x = get_local_id(0) % SIDE, y = get_local_id(0) / SIDE;
  int down = 0;
  while ((down + 1) * (down + 2) / 2 <= tile) down++;
  const int across = tile - down * (down + 1) / 2;
  if (down * GRAM_TILE >= n.weights) return;

  // The factors of the columns that this item loads. Past the last weight it loads that again.
  int delta_at[2 * EACH], value_at[2 * EACH];
#pragma unroll
  for (int i = 0; i < 2 * EACH; i++) {
    const int w = min((i < EACH ? down : across) * GRAM_TILE + i % EACH * SIDE + y, n.weights - 1);
    delta_at[i] = n.factors_at + (DELTAS(n) + INTS(m, n.unit_of_at)[w]) * n.chunk;
    value_at[i] = n.factors_at + INTS(m, n.slot_of_at)[w] * n.chunk;
  }

  __global float *out = m + n.gram_at + (tile * GRAM_TILE + y) * GRAM_TILE + x;
  float totals[EACH * EACH], sums[EACH * EACH];
#pragma unroll
  for (int e = 0; e < EACH * EACH; e++) {
    totals[e] = part == 0 ? 0 : out[(e / EACH * GRAM_TILE + e % EACH) * SIDE];
    sums[e] = 0;
  }

  const int rows = min(n.chunk, n.sampled - part * n.chunk), slices = (rows + SIDE - 1) / SIDE;
  for (int slice = 0; slice < slices * n.outputs; slice++) {
    const int r = slice % slices * SIDE + x, output_at = slice / slices * n.units * n.chunk;
#pragma unroll
    for (int i = 0; i < EACH; i++) {
      left[x][i * SIDE + y] = r < rows ? m[delta_at[i] + output_at + r] * m[value_at[i] + r] : 0;
      right[x][i * SIDE + y] =
          r < rows ? m[delta_at[EACH + i] + output_at + r] * m[value_at[EACH + i] + r] : 0;
    }
    barrier(CLK_LOCAL_MEM_FENCE);

    for (int k = 0; k < SIDE; k++) {
      float a[EACH], b[EACH];
#pragma unroll
      for (int i = 0; i < EACH; i++) {
        a[i] = left[k][i * SIDE + y];
        b[i] = right[k][i * SIDE + x];
      }
#pragma unroll
      for (int e = 0; e < EACH * EACH; e++) sums[e] += a[e / EACH] * b[e % EACH];
    }
    if ((slice + 1) % (STRETCH / SIDE) == 0) {
#pragma unroll
      for (int e = 0; e < EACH * EACH; e++) {
        totals[e] += sums[e];
        sums[e] = 0;
      }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }

#pragma unroll
  for (int e = 0; e < EACH * EACH; e++) {
    out[(e / EACH * GRAM_TILE + e % EACH) * SIDE] = totals[e] + sums[e];
  }
}
