package io.loadcast.io.output;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeEarlierFile() throws IOException {
    file = Files.writeString(folder.resolve("out.csv"), "earlier");
  }

  @Test
  void replacesTheFileOnlyOnCommit() throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          out.write("負載");
          out.close();
          assertEquals("earlier", Files.readString(file));
        });
    assertEquals("負載", Files.readString(file));
    assertEquals(List.of(file), files());
  }

  @Test
  void aFullDiskLeavesTheEarlierFileAndNothingElse() throws IOException {
    InputException error =
        assertThrows(
            InputException.class,
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[200_000]);
                      throw new IOException("No space left on device");
                    }));
    assertTrue(error.getMessage().startsWith(file + ": cannot be written (No space left"));
    assertEquals("earlier", Files.readString(file));
    assertEquals(List.of(file), files());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void reportsADeviceThatIsFull() {
    assertThrows(
        InputException.class, () -> AtomicFile.writeText(Path.of("/dev/full"), w -> w.write("x")));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsALinkAndThePermissions() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file.getFileName());
    AtomicFile.writeText(link, out -> out.write("new"));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(file));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void refusesAnInputUnderAnyName() throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    for (Path alias :
        List.of(
            file,
            folder.resolve("sub/../out.csv"),
            Files.createSymbolicLink(folder.resolve("soft"), file),
            Files.createLink(folder.resolve("hard"), file))) {
      assertTrue(refusal(List.of(alias), List.of(file)).contains("would overwrite the input"));
    }
  }

  @Test
  void refusesOutputsThatCannotWork() {
    Path fresh = folder.resolve("new.csv");
    assertTrue(refusal(List.of(fresh, folder.resolve("./new.csv")), List.of()).contains("two out"));
    assertTrue(refusal(List.of(folder), List.of()).contains("is a folder"));
    assertTrue(refusal(List.of(folder.resolve("no/x")), List.of()).contains("there is no folder"));
    AtomicFile.checkOutputs(List.of(fresh), List.of(file, Path.of("-")));
    assertFalse(Files.exists(fresh));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void standardOutputKeepsItsPlaceEvenWhenItIsAFile() throws Exception {
    assertEquals("before|file|after", ChildJvm.run(ChildJvm.of(List.of(), ToStdout.class)).out());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalLeavesNothingAndAKillLeavesTheEarlierFile() throws Exception {
    Process signalled = halfWay();
    signalled.toHandle().destroy();
    signalled.waitFor();
    assertEquals(List.of(file), files());
    halfWay().destroyForcibly().waitFor();
    assertEquals("earlier", Files.readString(file));
  }

  private Process halfWay() throws IOException {
    Process process = ChildJvm.of(List.of(), StopsHalfWay.class, file).start();
    assertEquals('!', process.getInputStream().read());
    assertEquals(2, files().size());
    return process;
  }

  private static String refusal(List<Path> outputs, List<Path> inputs) {
    return assertThrows(InputException.class, () -> AtomicFile.checkOutputs(outputs, inputs))
        .getMessage();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.toList();
    }
  }

  static final class ToStdout {
    public static void main(String[] args) {
      System.out.print("before|");
      AtomicFile.writeText(Path.of("/dev/stdout"), out -> out.write("file|"));
      System.out.print("after");
    }
  }

  static final class StopsHalfWay {
    public static void main(String[] args) {
      AtomicFile.write(
          Path.of(args[0]),
          out -> {
            out.write(new byte[200_000]);
            System.out.println("!");
            assertDoesNotThrow(() -> Thread.sleep(300_000));
          });
    }
  }
}
