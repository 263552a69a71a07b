// Adds the groups' parts of J'r, in order and with Kahan's compensation.
__kernel void total(MEMBERS, int part) {
  __global float *m = MEMBER;
  const Network n = NETWORK(m);
  const int w = get_global_id(0);
  if (w >= n.weights) return;
  float sum = 0, lost = 0;
  for (int group = 0; group < n.groups; group++) {
    const float term = m[n.partials_at + group * n.weights + w] - lost;
    const float next = sum + term;
    lost = (next - sum) - term;
    sum = next;
  }
  m[n.gradient_at + w] = sum;
}
