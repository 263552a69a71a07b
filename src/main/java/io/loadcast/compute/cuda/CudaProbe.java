package io.loadcast.compute.cuda;

import io.loadcast.compute.cuda.CudaStatus.Verdict;
import io.loadcast.compute.gpu.AssignedGpu;
import io.loadcast.compute.jvm.ChildJvm;
import io.loadcast.core.Internal;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tries CUDA in a child process. ND4J chooses its back end once in a JVM, and a failure after it
 * has chosen CUDA is fatal, so the first attempt is made where it can do no harm.
 */
@Internal
public final class CudaProbe {
  /** The first run unpacks gigabytes of libraries into JavaCPP's cache. */
  private static final Duration LIMIT = Duration.ofMinutes(3);

  private static final int STUB_DRIVER = 34;
  private static final int INSUFFICIENT_DRIVER = 35;
  private static final int NO_DEVICE = 100;
  private static final String GPU = "gpu";

  /** How Linux names a missing library, and how Windows names the one that needed it. */
  private static final Pattern UNLINKED =
      Pattern.compile(
          "([\\w.+-]+): cannot open shared object|([\\w.+-]+\\.dll): Can't find dependent");

  private static final String VISIBLE = "CUDA_VISIBLE_DEVICES";

  private static final Map<OptionalInt, CudaStatus> KNOWN = new HashMap<>();

  private CudaProbe() {}

  /** Whether ND4J's CUDA back end is on the class path. This loads none of it. */
  public static boolean built() {
    return CudaProbe.class.getResource("/org/nd4j/linalg/jcublas/JCublasBackend.class") != null;
  }

  /** The verdict for this JVM, or for the GPU that this work was assigned. Each is probed once. */
  public static synchronized CudaStatus status() {
    if (!built()) {
      return new CudaStatus(Verdict.NOT_BUILT, "", List.of());
    }
    return KNOWN.computeIfAbsent(
        AssignedGpu.index(),
        assigned ->
            probe(
                assigned,
                System.getenv(VISIBLE),
                variables -> probe(CudaProbe.class, variables, LIMIT)));
  }

  /** Shows the child only the assigned GPU, so that it opens no other task's. */
  static CudaStatus probe(
      OptionalInt assigned,
      @Nullable String visible,
      Function<Map<String, String>, CudaStatus> child) {
    if (assigned.isEmpty()) {
      return child.apply(Map.of());
    }
    int index = assigned.getAsInt();
    if (visible != null) {
      List<String> listed = List.of(visible.split(",", -1));
      String own = listed.size() == 1 ? visible : index < listed.size() ? listed.get(index) : "";
      return child.apply(Map.of(VISIBLE, own));
    }
    CudaStatus status = child.apply(Map.of(VISIBLE, String.valueOf(index)));
    // A container that shows only the assigned GPU numbers it 0, whatever the host calls it.
    return status.verdict() == Verdict.NO_GPU && index > 0
        ? child.apply(Map.of(VISIBLE, "0"))
        : status;
  }

  static CudaStatus probe(Class<?> child, Map<String, String> variables, Duration limit) {
    ChildJvm.Outcome outcome;
    try {
      outcome = ChildJvm.run(child, List.of(), List.of(), variables, limit);
    } catch (UncheckedIOException e) {
      return new CudaStatus(Verdict.FAILED, "it could not start: " + e.getMessage(), List.of());
    }
    return read(outcome.answers(), outcome.silence(limit));
  }

  static CudaStatus read(List<List<String>> answers, String silence) {
    List<Gpu> gpus = new ArrayList<>();
    for (List<String> answer : answers) {
      if (!answer.get(0).equals(GPU)) {
        return new CudaStatus(Verdict.valueOf(answer.get(0)), answer.get(1), gpus);
      }
      gpus.add(
          new Gpu(
              gpus.size(),
              answer.get(1),
              Integer.parseInt(answer.get(2)),
              Integer.parseInt(answer.get(3)),
              Long.parseLong(answer.get(4))));
    }
    return new CudaStatus(Verdict.FAILED, silence, gpus);
  }

  /** The child process. */
  public static void main(String[] arguments) {
    survey(new NativeCuda(), ChildJvm.answers(arguments));
  }

  /** Answers with each GPU as it is found, so that a later crash keeps them, and then a verdict. */
  static void survey(CudaRuntime cuda, Consumer<List<?>> answers) {
    try {
      answers.accept(verdict(cuda, answers));
    } catch (RuntimeException | LinkageError e) {
      answers.accept(diagnosis(e, cuda.driverInstalled()));
    }
  }

  private static List<?> verdict(CudaRuntime cuda, Consumer<List<?>> answers) {
    int count = cuda.count();
    if (count <= 0) {
      return switch (-count) {
        case 0, NO_DEVICE -> List.of(Verdict.NO_GPU, "");
        case STUB_DRIVER -> List.of(Verdict.NO_DRIVER, "");
        case INSUFFICIENT_DRIVER ->
            List.of(cuda.driverInstalled() ? Verdict.OLD_DRIVER : Verdict.NO_DRIVER, "");
        default -> List.of(Verdict.FAILED, "CUDA error " + -count);
      };
    }
    List<Gpu> gpus = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Gpu gpu = cuda.describe(index);
      gpus.add(gpu);
      answers.accept(List.of(GPU, gpu.name(), gpu.major(), gpu.minor(), gpu.bytes()));
    }
    // ND4J starts on every visible GPU, so one that it cannot run on rules out the rest.
    for (Gpu gpu : gpus) {
      if (!gpu.supported()) {
        return List.of(
            Verdict.UNSUPPORTED, gpu.name() + " has compute capability " + gpu.capability());
      }
    }
    gpus.forEach(gpu -> cuda.exercise(gpu.index()));
    return List.of(Verdict.READY, "");
  }

  private static List<?> diagnosis(Throwable failure, boolean driver) {
    List<Throwable> causes = ExceptionUtils.getThrowableList(failure);
    if (!driver && causes.stream().anyMatch(UnsatisfiedLinkError.class::isInstance)) {
      return List.of(Verdict.NO_DRIVER, "");
    }
    for (Throwable cause : causes) {
      Matcher named = UNLINKED.matcher(String.valueOf(cause.getMessage()));
      if (named.find()) {
        String library = named.group(1) != null ? named.group(1) : "behind " + named.group(2);
        return library.startsWith("libcuda.")
            ? List.of(Verdict.NO_DRIVER, "")
            : List.of(Verdict.MISSING_LIBRARY, library);
      }
    }
    return List.of(Verdict.FAILED, ExceptionUtils.getRootCauseMessage(failure));
  }
}
