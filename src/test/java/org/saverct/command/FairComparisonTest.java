package org.saverct.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saverct.Fixtures;
import org.saverct.experiment.Comparison;
import org.saverct.experiment.Metric;

/** A comparison claims nothing that its runs do not show. */
class FairComparisonTest {
  private static final String SINOGRAM = "sample-data/sinogram.tif";
  private static final Path STORED = Paths.get("src/test/resources/format-1");

  @TempDir Path temp;

  @Test
  void aReplayListsViewsButAdvisesNoCount() throws IOException {
    String summary =
        Fixtures.run(
                "replay",
                "image",
                SINOGRAM,
                "size",
                24,
                "unit",
                "view",
                "trials",
                1,
                "policies",
                "uniform,golden",
                "output",
                temp)
            .summary;
    assertFalse(summary.contains("would have done"), summary);
    assertTrue(summary.contains("it does not tell how many views"), summary);
    assertFalse(Fixtures.table(temp.resolve("plan.csv")).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "replay,image," + SINOGRAM + ",,1",
    "simulate,phantom,cross,,1",
    "simulate,phantom,cross,1e4,0.1"
  })
  void anExposureIsBilledOnlyWhereItChangesTheNoise(
      String name, String key, String input, String photons, double share) throws IOException {
    double[] doses = new double[2];
    for (int i = 0; i < 2; i++) {
      String exposure = i == 0 ? "1" : "0.1";
      Path plan =
          Files.writeString(
              temp.resolve("plan.csv"),
              "angle,exposure\n0,X\n60,X\n120,X\n".replace("X", exposure));
      SaverCommand command =
          Fixtures.command(
              name, key, input, "size", 16, "plan", plan, "solver", "fbp", "trials", 1);
      (photons == null ? command : command.set("photons", photons)).run();
      doses[i] = command.table.getValue("dose_mean", 0);
      assertEquals(
          i == 1 && share == 1,
          command.results().notices().toString().contains("Exposures count as 1"));
    }
    assertEquals(share, doses[1] / doses[0], 1e-9);
  }

  @Test
  void theOrderOfTheSolversChangesNoScore() {
    List<String> findings =
        Stream.of("tv,fbp", "fbp,tv")
            .map(
                solvers ->
                    Fixtures.run(
                            "replay",
                            "image",
                            SINOGRAM,
                            "size",
                            24,
                            "unit",
                            "view",
                            "trials",
                            1,
                            "policies",
                            "uniform,golden",
                            "checkpoints",
                            "last",
                            "solver",
                            solvers)
                        .summary
                        .replaceFirst(".*", ""))
            .toList();
    assertEquals(findings.get(0), findings.get(1));
    assertTrue(findings.get(0).contains("favor the solver that made the reference"));
  }

  @ParameterizedTest
  @CsvSource({"view,rays,160,48", "ray,rays,160,40", "view,dose,60,20"})
  void uniformIsAtEachCheckpointTheScanThatItsBudgetWouldBuy(
      String unit, String budget, int most, int earlier) {
    Object[] options = {
      "phantom", "shepp-logan", "size", 16, "policies", "uniform", "solver", "fbp", "unit", unit
    };
    SaverCommand longer =
        Fixtures.command("simulate", options)
            .set(budget, "" + most)
            .set("checkpoints", "" + earlier);
    SaverCommand shorter =
        Fixtures.command("simulate", options).set(budget, "" + earlier).set("checkpoints", "last");
    longer.run();
    shorter.run();
    Comparison curve = longer.results().comparison().get();
    Comparison alone = shorter.results().comparison().get();
    assertEquals(
        alone.table().get(0).mean(Metric.SSIM)[0], curve.table().get(0).mean(Metric.SSIM)[0]);
    assertArrayEquals(
        alone.rays(alone.runs().get(0), alone.table().get(0).arm(), 0),
        curve.rays(curve.runs().get(0), curve.table().get(0).arm(), 0));
  }

  @Test
  void storedSettingsAndAHalfDoneStudyKeepTheirUnevenCheckpoints() throws IOException {
    Fixtures.run(
        "study", "settings", STORED.resolve("uniform"), "output", temp.resolve("repeated"));
    Fixtures.copyTree(STORED.resolve("uniform"), temp.resolve("resumed"));
    for (String folder : List.of("resumed", "new")) {
      Fixtures.run(
          "study",
          "phantom",
          "cross",
          "size",
          16,
          "unit",
          "view",
          "rays",
          96,
          "checkpoints",
          "48,80",
          "policies",
          "uniform,golden",
          "trials",
          2,
          "solver",
          "fbp",
          "output",
          temp.resolve(folder));
    }
    for (String folder : List.of("repeated", "resumed", "new")) {
      assertEquals(
          !folder.equals("new"),
          Arrays.equals(
              scores(STORED.resolve("uniform-ssim.csv")),
              scores(temp.resolve(folder + "/ssim.csv"))),
          folder);
    }
  }

  @Test
  void dataFromTheSolversOwnGridAreSaidToBe() throws IOException {
    for (int factor = 1; factor <= 2; factor++) {
      Path out = temp.resolve("by" + factor);
      String summary =
          Fixtures.run(
                  "simulate",
                  "phantom",
                  "cross",
                  "size",
                  16,
                  "rays",
                  40,
                  "policies",
                  "golden",
                  "oversample",
                  factor,
                  "output",
                  out)
              .summary;
      assertEquals(factor == 1, summary.contains("own grid"));
      assertEquals(factor == 1, Files.readString(out.resolve("report.html")).contains("own grid"));
    }
  }

  private static long[] scores(Path table) throws IOException {
    return Fixtures.table(table).stream()
        .mapToLong(row -> Math.round(1e5 * Double.parseDouble(row.get("ssim"))))
        .toArray();
  }
}
