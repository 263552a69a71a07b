// The forward and backward passes over every row, fused with the sums of J'r. A group takes a row
// for each item, and then each item sums some weights' derivatives over the group's rows.
__kernel void gradient(MEMBERS, int part) {
  __global float *m = MEMBER;
  const Network n = NETWORK(m);
  const int group = get_group_id(0), item = get_local_id(0);
  if (group >= n.groups) return;
  __global float *records = group_records(m);
  __global float *record = records + item;
  __global float *deltas = record + DELTAS(n) * ROW_GROUP;
  __global float *partials = m + n.partials_at + group * n.weights;
  for (int w = item; w < n.weights; w += ROW_GROUP) partials[w] = 0;

  for (int first = group * ROW_GROUP; first < n.rows; first += n.groups * ROW_GROUP) {
    // Items past the last row do it again, with deltas of zero.
    const int row = min(first + item, n.rows - 1);
    forward(m, row, record, ROW_GROUP);
    for (int u = 0; u < n.units; u++) deltas[u * ROW_GROUP] = 0;
    for (int k = 0; k < n.outputs && row == first + item; k++) {
      deltas[(INTS(m, n.outputs_at)[k] - n.inputs) * ROW_GROUP] +=
          m[n.row_weights_at + row] * compare(m, row, k, record);
    }
    backward(m, record, deltas, ROW_GROUP);
    barrier(CLK_GLOBAL_MEM_FENCE);

    for (int w = item; w < n.weights; w += ROW_GROUP) {
      const int unit = INTS(m, n.unit_of_at)[w], slot = INTS(m, n.slot_of_at)[w];
      __global const float4 *a = (__global const float4 *)(records + (DELTAS(n) + unit) * ROW_GROUP);
      __global const float4 *b = (__global const float4 *)(records + slot * ROW_GROUP);
      float sum = 0;
      for (int r = 0; r < ROW_GROUP / 4; r++) {
        const float4 x = a[r], y = b[r];
        sum += x.x * y.x + x.y * y.y + x.z * y.z + x.w * y.w;
      }
      partials[w] += sum;
    }
    barrier(CLK_GLOBAL_MEM_FENCE);
  }
}
