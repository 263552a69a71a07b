// The forward pass over every row.
__kernel void errors(MEMBERS, int part) {
  __global float *m = MEMBER;
  const Network n = NETWORK(m);
  if (get_group_id(0) >= n.groups) return;
  __global float *record = group_records(m) + get_local_id(0);
  for (int row = get_global_id(0); row < n.rows; row += n.groups * ROW_GROUP) {
    forward(m, row, record, ROW_GROUP);
    for (int k = 0; k < n.outputs; k++) compare(m, row, k, record);
  }
}
