// A dense network's forward and backward passes over one row, for the kernels that follow.
//
// A row's record holds its values by slot, a one for the biases, its units' slopes, and then its
// units' deltas. Entries are `stride` apart, so that neighbouring rows are neighbours in memory.

// NetworkPlan writes these. Names that end in _at are places in the member's buffer.
typedef struct {
  int rows, inputs, outputs, units, layers, weights, groups, sampled, chunk;
  int layers_at, outputs_at, unit_of_at, slot_of_at, weights_at, sample_at;
  int row_weights_at, inputs_at, targets_at, errors_at, gradient_at, gram_at;
  int partials_at, records_at, factors_at;
} Network;

typedef struct {
  int units, activation, fan_in, first_unit, first_weight;
} Layer;

#define NETWORK(m) (*(__global const Network *)(m))
#define INTS(m, at) ((__global const int *)((m) + (at)))
#define LAYER(m, n, l) (((__global const Layer *)((m) + (n).layers_at))[l])
#define SLOPES(n) ((n).inputs + (n).units + 1)
#define DELTAS(n) (SLOPES(n) + (n).units)

FUNCTION float logistic(float x) { return 0.5f + 0.5f * tanh(0.5f * x); }

FUNCTION float activate(int function, float x, float *slope) {
  float y;
  switch (function) {
    case TANH: y = tanh(x); *slope = 1 - y * y; return y;
    case LOGISTIC: y = logistic(x); *slope = y * (1 - y); return y;
    case RELU: *slope = x > 0 ? 1.0f : 0.0f; return x * *slope;
    case LEAKY_RELU: *slope = x > 0 ? 1.0f : LEAK; return x * *slope;
    case ELU: y = x > 0 ? x : expm1(x); *slope = x > 0 ? 1.0f : y + 1; return y;
    case SELU:
      *slope = x > 0 ? SELU_ABOVE : SELU_BELOW * exp(x);
      return x > 0 ? SELU_ABOVE * x : SELU_BELOW * expm1(x);
    case SOFTPLUS: *slope = logistic(x); return fmax(x, 0.0f) + log1p(exp(-fabs(x)));
    case SOFTSIGN: y = 1 / (1 + fabs(x)); *slope = y * y; return x * y;
    case SWISH: y = logistic(x); *slope = x * y + y * (1 - x * y); return x * y;
    case HARD_TANH: *slope = fabs(x) < 1 ? 1.0f : 0.0f; return fmax(-1.0f, fmin(1.0f, x));
    default: *slope = 1; return x;
  }
}

// Four units at a time share each value that is loaded. Past the last unit, it is done again.
FUNCTION void forward(__global float *m, int row, __global float *record, int stride) {
  const Network n = NETWORK(m);
  for (int i = 0; i < n.inputs; i++) record[i * stride] = m[n.inputs_at + i * n.rows + row];
  record[(n.inputs + n.units) * stride] = 1;
  for (int l = 0; l < n.layers; l++) {
    const Layer layer = LAYER(m, n, l);
    __global const int *slots = INTS(m, n.slot_of_at + layer.first_weight);
    __global const float *weights = m + n.weights_at + layer.first_weight;
    for (int first = 0; first < layer.units; first += 4) {
      float sums[4] = {0, 0, 0, 0};
      for (int s = 0; s < layer.fan_in; s++) {
        const float value = record[slots[s] * stride];
#pragma unroll
        for (int j = 0; j < 4; j++) {
          sums[j] += value * weights[min(first + j, layer.units - 1) * layer.fan_in + s];
        }
      }
#pragma unroll
      for (int j = 0; j < 4; j++) {
        if (first + j < layer.units) {
          const int unit = layer.first_unit + first + j;
          float slope;
          record[(n.inputs + unit) * stride] = activate(layer.activation, sums[j], &slope);
          record[(SLOPES(n) + unit) * stride] = slope;
        }
      }
    }
  }
}

// `deltas` comes with the derivatives by the outputs' values, and zeros for the other units. It
// leaves with the derivatives by every unit's weighted sum.
FUNCTION void backward(__global float *m, __global const float *record, __global float *deltas,
                       int stride) {
  const Network n = NETWORK(m);
  for (int l = n.layers - 1; l >= 0; l--) {
    const Layer layer = LAYER(m, n, l);
    __global float *own = deltas + layer.first_unit * stride;
    for (int u = 0; u < layer.units; u++) {
      own[u * stride] *= record[(SLOPES(n) + layer.first_unit + u) * stride];
    }
    for (int s = 0; s < layer.fan_in; s++) {
      const int source = INTS(m, n.slot_of_at)[layer.first_weight + s] - n.inputs;
      if (source >= 0 && source < n.units) {
        __global const float *weights = m + n.weights_at + layer.first_weight + s;
        float sum = 0;
        for (int u = 0; u < layer.units; u++) sum += own[u * stride] * weights[u * layer.fan_in];
        deltas[source * stride] += sum;
      }
    }
  }
}

// Output minus target, which is also kept for the host.
FUNCTION float compare(__global float *m, int row, int k, __global const float *record) {
  const Network n = NETWORK(m);
  const float error =
      record[INTS(m, n.outputs_at)[k] * ROW_GROUP] - m[n.targets_at + k * n.rows + row];
  m[n.errors_at + row * n.outputs + k] = error;
  return error;
}

// A work item's record in the passes over all rows. It is used again for each of the item's rows.
FUNCTION __global float *group_records(__global float *m) {
  const Network n = NETWORK(m);
  return m + n.records_at + (int)get_group_id(0) * (DELTAS(n) + n.units) * ROW_GROUP;
}
