package io.loadcast.methods.ensemble;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dispatch.Devices;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.TrainingRows;
import io.loadcast.learn.network.Network;
import io.loadcast.pipeline.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** Trains every member of an ensemble, side by side. */
@Internal
public record EnsembleTrainer(String activity, Task task) {
  /** Spaces the seeds of members, so that ensembles of neighbouring seeds share none. */
  private static final long SEED_STRIDE = 1_000_003;

  private record Job(CommitteeSpec design, Optional<Committee> earlier, int place) {}

  /**
   * Trains the designs. Where there is an earlier committee of the same name, training goes on from
   * its members, and its weight is kept.
   *
   * @param end of the training data, in seconds from 1970
   */
  public Ensemble run(
      List<CommitteeSpec> designs, boolean corrected, long end, List<Committee> earlier) {
    List<Job> jobs = new ArrayList<>();
    for (CommitteeSpec design : designs) {
      for (int k = 0; k < design.members(); k++) {
        jobs.add(new Job(design, named(earlier, design), k));
      }
    }
    Listener listener = task.listener();
    AtomicInteger done = new AtomicInteger();
    listener.progress(activity, 0, jobs.size());
    List<TrainedNetwork> members =
        Parallel.map(
            task.compute(),
            jobs.size(),
            (index, share) -> {
              TrainedNetwork member =
                  train(jobs.get(index), designs, task.seed() + SEED_STRIDE * index, share);
              listener.progress(activity, done.incrementAndGet(), jobs.size());
              return member;
            });
    // A committee that is new takes its prior, and the others share the rest as they did.
    double rest =
        designs.stream()
            .filter(d -> named(earlier, d).isPresent())
            .mapToDouble(CommitteeSpec::prior)
            .sum();
    List<Committee> committees = new ArrayList<>();
    int next = 0;
    for (CommitteeSpec design : designs) {
      Optional<Committee> before = named(earlier, design);
      committees.add(
          new Committee(
              design.name(),
              design.trainingSet().features(),
              List.copyOf(members.subList(next, next + design.members())),
              before.map(old -> rest * old.weight()).orElse(design.prior()),
              before.map(Committee::error).orElse(Double.NaN)));
      next += design.members();
    }
    double[] importance = Importance.of(designs.get(0), committees.get(0));
    return new Ensemble(committees, corrected, end, importance, task.constants()).with(committees);
  }

  private TrainedNetwork train(Job job, List<CommitteeSpec> all, long memberSeed, Compute asked) {
    CommitteeSpec design = job.design();
    TrainingRows rows = design.trainingSet().rows(design.rows(), memberSeed);
    // Every member draws about as many rows, so all come to the same device and share its launches.
    double work =
        all.stream()
            .mapToDouble(
                spec -> spec.members() * spec.schedule().work(spec.topology(), rows.size()))
            .sum();
    Compute share = Devices.forJob(asked, work);
    Optional<Committee> earlier = job.earlier().filter(old -> job.place() < old.members().size());
    FeatureSet features = design.trainingSet().features();
    TrainedNetwork member;
    if (!design.starts().isEmpty() && (earlier.isEmpty() || !design.schedule().resumes())) {
      Network start =
          design
              .starts()
              .get(job.place() % design.starts().size())
              .network(design.topology(), features, memberSeed);
      member = design.schedule().train(start, rows, share);
    } else if (earlier.isPresent()) {
      TrainedNetwork before = earlier.get().members().get(job.place());
      Network start =
          WarmStart.of(before.network(), earlier.get().features())
              .network(design.topology(), features, memberSeed);
      member =
          design
              .schedule()
              .resume(
                  new TrainedNetwork(start, before.reason(), before.decay(), before.curve()),
                  rows,
                  share);
    } else {
      member = design.schedule().train(Network.random(design.topology(), memberSeed), rows, share);
    }
    task.listener()
        .detail(
            "%s: %d weights on %d rows, %d steps."
                .formatted(
                    design.name(),
                    member.network().topology().weights(),
                    rows.size(),
                    member.steps()));
    return member;
  }

  private static Optional<Committee> named(List<Committee> committees, CommitteeSpec design) {
    return committees.stream().filter(c -> c.name().equals(design.name())).findFirst();
  }
}
