package org.saverct.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.saverct.Fixtures;
import org.saverct.ScanFiles;
import org.saverct.SyntheticScan;
import org.saverct.base.BadInputException;
import org.saverct.store.Digests;

/** Without overwrite, no job loses what another left in a folder, finished or half done. */
class FolderPairsTest {
  private static final String STUDY =
      "study phantom=cross size=16 rays=20 trials=2 policies=golden";
  private static final String VOLUME = "reconstruct image=VIEWS solver=fbp";

  /** The steps of each job; it may be left after any of them. */
  private enum Job {
    PHANTOM("phantom size=16"),
    SINOGRAM("sinogram phantom=cross size=16"),
    SIMULATE("simulate phantom=cross size=16 rays=20 trials=1 policies=golden"),
    PLAN("plan phantom=cross size=16 views=4 solver=fbp"),
    REPLAY("replay image=VIEWS size=16 solver=fbp policies=golden unit=view"),
    SHORTEN("shorten image=VIEWS solver=fbp views=12 exposure=1"),
    HALF_SHORTEN("shorten image=VIEWS solver=fbp views=12,16 exposure=1 stop=0.5"),
    STEER("steer size=16 rays=20"),
    SLICE(VOLUME + " slices=30"),
    TABLE("reconstruct image=src/test/resources/format-1/simulate/rays.csv policies=random"),
    WHOLE_STUDY(STUDY),
    HALF_STUDY(STUDY + " shard=1/2"),
    OTHER_STUDY(STUDY + " seed=2 shard=2/2"),
    WHOLE_VOLUME(VOLUME),
    HALF_VOLUME(VOLUME + " shard=1/2"),
    OTHER_VOLUME(VOLUME + " slices=1-33"),
    HALF_OVERWRITTEN("phantom size=16;" + VOLUME + " filter=hann overwrite=true stop=0.6");

    private final String steps;

    Job(String steps) {
      this.steps = steps;
    }
  }

  private static Path temp;

  @BeforeContainer
  static void leaveEachJob() throws IOException {
    temp = Files.createTempDirectory(Paths.get("target"), "pairs").toAbsolutePath();
    SyntheticScan scan = new SyntheticScan();
    scan.rows = 36;
    scan.degrees = SyntheticScan.turn(180, 24);
    ScanFiles.folder(scan.lineIntegrals(), temp.resolve("views"));
    for (Job job : Job.values()) {
      for (String step : job.steps.split(";", -1)) {
        assertTrue(run(step, temp.resolve(job.name())), step);
      }
    }
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void noResultOfTheFirstIsLost(@ForAll Job first, @ForAll Job second) throws IOException {
    Path folder = temp.resolve(first + "-" + second);
    Fixtures.copyTree(temp.resolve(first.name()), folder);
    Map<String, String> before = contents(folder);
    String step = second.steps.replaceFirst(".*;", "").replaceAll(" (overwrite|stop)=\\S+", "");
    boolean ran = run(step, folder);

    boolean sameJob =
        first
            .steps
            .replaceAll(".*;| (shard|overwrite|stop)=\\S+", "")
            .equals(step.replaceAll(" shard=\\S+", ""));
    boolean resumes =
        step.startsWith("study") || first == Job.STEER || first.name().startsWith("HALF");
    assertEquals(sameJob && resumes, ran);
    Map<String, String> after = contents(folder);
    if (!ran) {
      assertEquals(before, after);
    } else if (second == Job.WHOLE_VOLUME) {
      // The saved slices are in the volume now.
      Fixtures.sameFiles(temp.resolve(second.name()), folder, "reconstruction.tif");
    } else if (first != Job.HALF_OVERWRITTEN) {
      before
          .keySet()
          .removeIf(name -> name.equals("settings.txt") && first.name().startsWith("HALF"));
      before.forEach((name, bytes) -> assertEquals(bytes, after.get(name), name));
    }
  }

  /** False if it was refused. */
  private static boolean run(String step, Path folder) {
    String[] words = step.split(" ", -1);
    SaverCommand command = Fixtures.command(words[0], "output", folder);
    for (String word : List.of(words).subList(1, words.length)) {
      String[] option = word.split("=", -1);
      if (option[0].equals("stop")) {
        command.reportTo(Fixtures.stoppingAt(Double.parseDouble(option[1])));
      } else {
        command.set(option[0], option[1].replace("VIEWS", temp.resolve("views").toString()));
      }
    }
    if (command instanceof SteerCommand steer) {
      steer.connect(InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }
    try {
      command.run();
      return true;
    } catch (CancellationException stopped) {
      return true;
    } catch (BadInputException refused) {
      return false;
    }
  }

  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      files
          .filter(Files::isRegularFile)
          .forEach(file -> contents.put(folder.relativize(file).toString(), Digests.sha256(file)));
    }
    return contents;
  }
}
