package io.loadcast.models.ensemble;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.Framing;
import io.loadcast.features.Group;
import io.loadcast.features.Rows;
import io.loadcast.learn.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Trains every member of an ensemble, side by side. */
@Internal
public record Training(String activity, long seed, Compute compute, Listener listener) {
  /** Spaces the seeds of members, so that ensembles of neighbouring seeds share none. */
  private static final long SEED_STRIDE = 1_000_003;

  private record Job(Design design, Optional<Member> before) {}

  /**
   * Trains the designs. Where an earlier committee of the same name read the same inputs, training
   * goes on from its members, and in any case its weight is kept.
   */
  public Ensemble run(List<Design> designs, boolean corrected, List<Committee> earlier) {
    List<Job> jobs = new ArrayList<>();
    for (Design design : designs) {
      List<Member> warm =
          named(earlier, design)
              .filter(before -> inputs(before.framing()).equals(inputs(design.framed().framing())))
              .map(Committee::members)
              .orElse(List.of());
      for (int k = 0; k < design.members(); k++) {
        jobs.add(new Job(design, warm.stream().skip(k).findFirst()));
      }
    }
    AtomicInteger done = new AtomicInteger();
    listener.progress(activity, 0, jobs.size());
    List<Member> members =
        Parallel.map(
            compute,
            jobs.size(),
            (index, share) -> {
              Member member = train(jobs.get(index), seed + SEED_STRIDE * index, share);
              listener.progress(activity, done.incrementAndGet(), jobs.size());
              return member;
            });
    boolean weighed = designs.stream().allMatch(design -> named(earlier, design).isPresent());
    List<Committee> committees = new ArrayList<>();
    int next = 0;
    for (Design design : designs) {
      Optional<Committee> before = named(earlier, design);
      committees.add(
          new Committee(
              design.name(),
              design.framed().framing(),
              List.copyOf(members.subList(next, next + design.members())),
              weighed ? before.orElseThrow().weight() : design.prior(),
              before.map(Committee::error).orElse(Double.NaN)));
      next += design.members();
    }
    double[] importance = Importance.of(designs.get(0), committees.get(0));
    return new Ensemble(committees, corrected, importance).with(committees);
  }

  private Member train(Job job, long memberSeed, Compute share) {
    Design design = job.design();
    Rows rows = design.framed().rows(design.rows(), memberSeed);
    Member member =
        job.before()
            .map(before -> design.regime().resume(before, rows, share))
            .orElseGet(
                () ->
                    design
                        .regime()
                        .train(Network.random(design.topology(), memberSeed), rows, share));
    listener.detail(
        "%s: %d weights on %d rows, %d steps."
            .formatted(
                design.name(), member.network().topology().weights(), rows.size(), member.steps()));
    return member;
  }

  private static Optional<Committee> named(List<Committee> committees, Design design) {
    return committees.stream().filter(c -> c.name().equals(design.name())).findFirst();
  }

  private static List<List<String>> inputs(Framing framing) {
    return framing.groups().stream().map(Group::names).toList();
  }
}
