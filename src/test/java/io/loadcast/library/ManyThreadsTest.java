package io.loadcast.library;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Listener;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.SmallModels;
import io.loadcast.testing.Synthetic;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a server relies on: one model for all of its threads, and training that it can stop. */
class ManyThreadsTest {
  private static final int THREADS = 6;

  @ParameterizedTest
  @MethodSource("io.loadcast.models.Forecasters#names")
  void threadsThatShareAModelEachGetTheirOwnAnswer(String name) throws Exception {
    ForecastModel model = SmallModels.named(name);
    List<LoadSeries> histories =
        IntStream.range(0, THREADS)
            .mapToObj(i -> SmallModels.HISTORY.head(SmallModels.HISTORY.size() - 24 * i))
            .toList();
    CyclicBarrier together = new CyclicBarrier(THREADS);
    List<Callable<List<Forecast>>> work =
        histories.stream()
            .<Callable<List<Forecast>>>map(
                history ->
                    () -> {
                      together.await();
                      return IntStream.range(0, 8).mapToObj(i -> model.forecast(history)).toList();
                    })
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<List<Forecast>>> results = pool.invokeAll(work);
      for (int i = 0; i < THREADS; i++) {
        double[] alone = numbers(model.forecast(histories.get(i)));
        results.get(i).get().forEach(shared -> assertArrayEquals(alone, numbers(shared)));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "parallel"})
  void anInterruptEndsTrainingThatIsUnderWay(String name) throws Exception {
    LoadSeries years = Synthetic.load(Step.hours(1), 8760, 24, 1);
    CountDownLatch begun = new CountDownLatch(1);
    Listener listener =
        new Listener() {
          @Override
          public void progress(String activity, long done, long total) {
            begun.countDown();
          }
        };
    FutureTask<ForecastModel> training =
        new FutureTask<>(
            () -> Forecasters.named(name).withListener(listener).fit(years, Horizon.steps(24)));
    Thread thread = new Thread(training);
    thread.start();
    assertTrue(begun.await(2, TimeUnit.MINUTES), "Training reported no progress");
    thread.interrupt();
    assertInstanceOf(
        CancellationException.class,
        assertThrows(ExecutionException.class, training::get).getCause());
  }

  private static double[] numbers(Forecast forecast) {
    return IntStream.range(0, forecast.size())
        .boxed()
        .flatMapToDouble(
            i ->
                DoubleStream.concat(
                    DoubleStream.of(forecast.value(i)),
                    forecast.bands().stream().mapToDouble(band -> band.upper(i))))
        .toArray();
  }
}
