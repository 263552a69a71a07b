// The factors of J for one chunk of the sampled rows: values, and each output's deltas. An entry
// of J is a delta times a value, so these take the room of the units and not of the weights.
__kernel void factors(MEMBERS, int part) {
  __global float *m = MEMBER;
  const Network n = NETWORK(m);
  const int r = get_global_id(0);
  if (r >= min(n.chunk, n.sampled - part * n.chunk)) return;
  const int row = INTS(m, n.sample_at)[part * n.chunk + r];
  const float root = sqrt(m[n.row_weights_at + row] * n.rows / n.sampled);
  __global float *record = m + n.factors_at + r;
  forward(m, row, record, n.chunk);
  for (int k = 0; k < n.outputs; k++) {
    __global float *deltas = record + (DELTAS(n) + k * n.units) * n.chunk;
    const int output = INTS(m, n.outputs_at)[k] - n.inputs;
    for (int u = 0; u < n.units; u++) deltas[u * n.chunk] = u == output ? root : 0;
    backward(m, record, deltas, n.chunk);
  }
}
