package io.loadcast.cli;

import io.loadcast.cli.papers.Reproduction;
import io.loadcast.cli.papers.Thesis;
import io.loadcast.cli.papers.TrendPaper;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;

/** Runs the papers' experiments again. */
final class ReproduceCommand extends Subcommand {
  @Mixin private ComputeOptions compute;
  @Mixin private OutputOptions output;

  @Override
  List<String> examples() {
    return List.of("loadcast reproduce", "loadcast reproduce --out papers.json");
  }

  @Override
  void run(Session session) {
    output.check();
    List<Reproduction> all = new ArrayList<>(Thesis.reproduce(compute.resolve(session), session));
    all.addAll(TrendPaper.reproduce());
    List<Table> tables = new ArrayList<>(all.stream().map(Reproduction::table).toList());
    tables.add(Reproduction.notesOf(all));
    session.endProgress();
    output.write(session, tables);
  }
}
