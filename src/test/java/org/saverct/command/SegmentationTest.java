package org.saverct.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saverct.Fixtures;
import org.saverct.experiment.Metric;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.Grid;
import org.saverct.geometry.ParallelBeam;
import org.saverct.metric.ScoredScan;
import org.saverct.metric.Scorer;
import org.saverct.metric.Truth;
import org.saverct.phantom.Region;
import org.saverct.phantom.Units;
import org.saverct.scan.Noise;
import org.saverct.scan.Sinogram;

/** Scores inside the object, segmentation as the task, and budgets in views. */
class SegmentationTest {
  private static final Object[] FOAM = {
    "image",
    "sample-data/foam-stack.tif",
    "size",
    32,
    "policies",
    "sobol,golden",
    "solver",
    "tv",
    "rays",
    400,
    "trials",
    2
  };

  @TempDir Path temp;

  @Test
  void theMisclassifiedShareIsScoredPlottedAndDecidesTheSaving() throws IOException {
    SaverCommand command =
        Fixtures.command("simulate", FOAM).set("threshold", "100").set("output", temp.toString());
    command.run();
    float[] truth = Fixtures.plane(temp.resolve("phantom.tif"), 1);
    float[] image = Fixtures.plane(temp.resolve("reconstruction.tif"), 11);
    int[] field = new Grid(32).fieldOfView();
    double wrong =
        IntStream.of(field).filter(pixel -> (truth[pixel] < 100) != (image[pixel] < 100)).count()
            / (double) field.length;

    assertEquals(
        wrong,
        Double.parseDouble(Fixtures.table(temp.resolve("ssim.csv")).get(10).get("misclassified")),
        1e-9);
    assertEquals(
        1 - command.table.getValue("misclassified_mean", 0),
        command.table.getValue("accuracy_mean", 0),
        1e-9);
    assertEquals(
        command.table.getValue("true_phase_share_mean", 0),
        command.table.getValue("phase_share_mean", 0),
        0.05);
    assertTrue(
        command.summary.lines().anyMatch(line -> line.matches(".*(for|reaches) accuracy 0\\.9.*")),
        command.summary);
    assertTrue(Files.exists(temp.resolve("misclassified.png")));
    Fixtures.assertRefused("parts nothing", "simulate", "phantom", "cross", "threshold", 5);
  }

  @Test
  void airRaisesTheWholeImagesSsimButNotTheObjects() {
    Grid grid = new Grid(64);
    double[] truth = new double[grid.pixels()];
    double[] blob = new double[grid.pixels()];
    Region square = Region.rectangle(26, 26, 12, 12);
    int[] inside =
        IntStream.range(0, truth.length)
            .filter(pixel -> square.contains(pixel % 64, Math.floorDiv(pixel, 64)))
            .toArray();
    for (int pixel : inside) {
      truth[pixel] = pixel % 2 == 0 ? 1 : 0.2;
      blob[pixel] = 0.6;
    }
    Geometry geometry = ParallelBeam.evenlySpaced(64, 90, 1);
    Sinogram rays = Fixtures.sinogram(geometry, truth);
    ScoredScan scan =
        new ScoredScan(
            rays.measured(Noise.gaussian(0)),
            new Truth(grid, truth, Optional.empty(), Optional.empty(), Units.RAW),
            rays,
            1);
    scan.reach(0, blob, none -> new double[0]);

    assertTrue(Metric.SSIM.score.of(scan) > 0.9);
    assertEquals(
        new Scorer(grid, truth, inside).ssim(blob), Metric.OBJECT_SSIM.score.of(scan), 1e-5);
    assertEquals(
        new Scorer(grid, truth, inside).psnr(blob), Metric.OBJECT_PSNR.score.of(scan), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"simulate,phantom,cross", "replay,image,sample-data/sinogram.tif"})
  void aBudgetInViewsBuysSoManyAndRepeats(String name, String key, String input)
      throws IOException {
    Fixtures.run(
        name,
        key,
        input,
        "size",
        name.equals("replay") ? "full" : "16",
        "rays",
        "7 Views",
        "policies",
        "uniform",
        "solver",
        "fbp",
        "checkpoints",
        "last",
        "output",
        temp.resolve("first"));
    Fixtures.run(name, "settings", temp.resolve("first"), "output", temp.resolve("again"));
    assertEquals(
        7,
        Fixtures.table(temp.resolve("first/rays.csv")).stream()
            .map(ray -> ray.get("angle"))
            .distinct()
            .count());
    Fixtures.sameFiles(temp.resolve("first"), temp.resolve("again"), "rays.csv");
  }
}
