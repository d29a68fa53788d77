package org.saverct.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saverct.Fixtures;
import org.saverct.FoamScan;
import org.saverct.ScanFiles;

/** The shipped macros, against the packaged jar in real ImageJ. */
class MacrosIT {
  private static final Path HEAD = Paths.get("sample-data/head-hu.tif").toAbsolutePath();

  @TempDir Path temp;

  @Test
  void singleImage() throws Exception {
    Path shipped = Paths.get("macros/single-image.ijm").toAbsolutePath();
    assertEquals(2, outcome(shipped.toString(), "").exitCode());
    Path onPhantom =
        Files.writeString(
            temp.resolve("on-phantom.ijm"),
            "run('SAVER Phantom', 'size=32');\n" + Files.readString(shipped));
    macro(onPhantom.toString(), temp.resolve("it's [here]"));
    Processes.run(Processes.saver("phantom", "--output", temp.resolve("phantom"))).succeeded();
    Path line =
        commandLine(
            "simulate",
            "--image",
            temp.resolve("phantom/phantom.tif"),
            "--policies=edge,saver-a,golden",
            "--solver=tv",
            "--rays=160",
            "--checkpoints=40,80,120");
    Fixtures.sameFiles(line, temp.resolve("it's [here]"), "rays.csv");
    assertArrayEquals(
        Fixtures.plane(line.resolve("ssim.tif"), 3),
        Fixtures.plane(temp.resolve("it's [here]/ssim.tif"), 3));
  }

  @Test
  void folderBatch() throws Exception {
    Path images = Files.createDirectory(temp.resolve("images"));
    Path odd = Files.copy(HEAD, images.resolve("a b'$(c) [1].tif"));
    Files.copy(HEAD, images.resolve("z.tif"));
    Files.writeString(images.resolve("broken.tif"), "no image");
    Processes.Outcome batch =
        outcome("macros/folder-batch.ijm", images + "|" + temp.resolve("out"));
    assertEquals(2, batch.exitCode(), batch.text());
    assertTrue(batch.text().contains("Left out broken.tif: "), batch.text());
    assertTrue(
        batch.text().endsWith("SAVER: Left out 1 of 3 files. The log gives the cause for each.\n"),
        batch.text());
    Fixtures.sameFiles(
        commandLine("simulate", "--image", odd, "--policies=saver-a,golden", "--size=32"),
        temp.resolve("out").resolve(odd.getFileName()),
        "ssim.csv");
    assertTrue(Files.exists(temp.resolve("out/z.tif/ssim.csv")));
  }

  @Test
  void modelBatch() throws Exception {
    Path model = Paths.get("src/test/resources/model-1").toAbsolutePath();
    Path scan =
        ScanFiles.folder(new FoamScan(64, 8, 1).counts(40, 1000, 1), temp.resolve("scans/it's"));
    macro(
        "macros/model-batch.ijm",
        model + "|" + scan.getParent() + "|" + temp.resolve("out") + "|span=180");
    // The TIFF's byte order is the host's preference, so the voxels are compared.
    Path line = commandLine("reconstruct", "--image", scan, "--span=180", "--model", model);
    assertArrayEquals(voxels(line), voxels(temp.resolve("out/it's")));
  }

  @Test
  void paperExperimentAndGrid() throws Exception {
    macro("macros/paper-experiment.ijm", temp.resolve("main"));
    Fixtures.sameFiles(commandLine("study"), temp.resolve("main"), "ssim.csv", "summary.csv");
    macro("macros/paper-grid.ijm", temp.resolve("grid"));
    List<String> grid = Files.readAllLines(temp.resolve("grid/summary.csv"));
    assertEquals(1 + 8 * 8 * 8, grid.size());
    assertTrue(grid.containsAll(Files.readAllLines(temp.resolve("main/summary.csv"))));
  }

  @Test
  void headless() throws Exception {
    ProcessBuilder imageJ =
        Processes.saver(
            "imagej",
            "-batch",
            Paths.get("macros/headless.ijm").toAbsolutePath(),
            HEAD + "|" + temp.resolve("out"));
    imageJ.environment().remove("DISPLAY");
    assertTrue(Processes.run(imageJ).succeeded().text().contains("Mean SSIM of saver-a: 0."));
    Fixtures.sameFiles(
        commandLine("simulate", "--image", HEAD, "--policies=saver-a,golden", "--size=32"),
        temp.resolve("out"),
        "ssim.csv");
  }

  @Test
  void replay() throws Exception {
    Path sinogram = Paths.get("sample-data/sinogram.tif").toAbsolutePath();
    macro("macros/replay.ijm", sinogram + "|" + temp.resolve("out"));
    Fixtures.sameFiles(
        commandLine(
            "replay",
            "--image",
            sinogram,
            "--size=64",
            "--rays=10%",
            "--policies=edge,sobol,golden",
            "--solver=tv",
            "--trials=1"),
        temp.resolve("out"),
        "ssim.csv");
  }

  @Test
  void everyKeyOfTheFirstReleaseStillWorks() throws Exception {
    Path file = Paths.get("src/test/resources/format-1/every-key.ijm");
    assertTrue(
        macro(file.toString(), Paths.get("sample-data").toAbsolutePath() + "|" + temp)
            .contains("All keys accepted."));
  }

  @Test
  void badInputStopsTheMacro() throws Exception {
    Path file =
        Files.writeString(
            temp.resolve("bad.ijm"),
            "run('SAVER Simulate', 'phantom=cross rais=3');\nprint('went on');");
    Processes.Outcome outcome =
        Processes.run(Processes.onDisplay(Processes.saver("imagej", "-batch", file)));
    assertEquals(
        new Processes.Outcome(2, "SAVER: Unknown option 'rais'; did you mean 'rays'?\n"), outcome);
    ProcessBuilder embedded = Processes.onDisplay(Processes.saver("imagej", "-batch", file));
    embedded.environment().put("JAVA_OPTS", "-Dsaver.exit=false");
    assertEquals(outcome.text(), Processes.run(embedded).text());
  }

  @Test
  void theDialogAndTheWindowWorkAndTheRecordedLineReplays() throws Exception {
    Path host = Files.createDirectories(temp.resolve("ImageJ/plugins")).getParent();
    Processes.run(Processes.saver("install", host)).succeeded();
    Path out = temp.resolve("a \"b\" \\ [c] 1] size=3");
    Path recorded = temp.resolve("recorded.ijm");
    String classPath = "target/jars/ij-1.54p.jar" + File.pathSeparator + "target/test-classes";
    Processes.run(
            Processes.onDisplay(
                Processes.command(
                    Processes.JAVA,
                    "-Dplugins.dir=" + host,
                    "-Duser.home=" + temp,
                    "-cp",
                    classPath,
                    DialogUser.class.getName(),
                    out,
                    recorded)))
        .succeeded();
    Path first = Files.move(out, temp.resolve("first"));
    macro(recorded.toString(), "");
    Fixtures.sameFiles(first, out, "ssim.csv", "settings.txt");
    assertTrue(
        Files.readAllLines(out.resolve("settings.txt"))
            .containsAll(List.of("rays=90", "noise=1.0E-5")));
  }

  private static float[] voxels(Path folder) {
    return IJ.openImage(folder.resolve("reconstruction.tif").toString())
        .getStack()
        .getVoxels(0, 0, 0, 64, 64, 8, null);
  }

  private static String macro(String file, Object argument) throws Exception {
    return outcome(file, argument).succeeded().text();
  }

  private static Processes.Outcome outcome(String file, Object argument) throws Exception {
    return Processes.run(
        Processes.onDisplay(
            Processes.saver("imagej", "-batch", Paths.get(file).toAbsolutePath(), argument)));
  }

  private Path commandLine(Object... arguments) throws Exception {
    ProcessBuilder saver = Processes.saver(arguments);
    saver.command().add("--output=" + temp.resolve("line"));
    Processes.run(saver).succeeded();
    return temp.resolve("line");
  }
}
