// One launch serves up to eight members, such as the networks of an ensemble. All that a member
// has lies in one buffer of its own, which starts with a plan of sizes and places. The second
// dimension of the launch picks the member, and groups beyond that member's work return at once.

#define MEMBERS                                                               \
  __global float *m0, __global float *m1, __global float *m2,                 \
      __global float *m3, __global float *m4, __global float *m5,             \
      __global float *m6, __global float *m7

#define MEMBER_OF(i) \
  (i < 4 ? (i < 2 ? (i < 1 ? m0 : m1) : (i < 3 ? m2 : m3)) \
         : (i < 6 ? (i < 5 ? m4 : m5) : (i < 7 ? m6 : m7)))

#define MEMBER MEMBER_OF(get_group_id(1))

#ifndef FUNCTION
#define FUNCTION
#endif

#ifndef SHARED
#define SHARED __local
#endif
