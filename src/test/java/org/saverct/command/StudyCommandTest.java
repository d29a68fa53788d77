package org.saverct.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saverct.Fixtures;
import org.saverct.base.BadInputException;
import org.saverct.base.Progress;

class StudyCommandTest {
  private static final String[] TABLES = {"ssim.csv", "summary.csv", "overall.csv", "report.html"};

  @TempDir Path temp;

  @Test
  void reproducesThePapersExperiment() throws IOException {
    Path reference = Paths.get("../shared/reference/auc.csv");
    assumeTrue(Files.exists(reference), "The authors' figures are not beside the project.");
    Fixtures.run("study", "rotation", "8,31,0,7,5,0,26,25,35,6", "output", temp);
    List<CSVRecord> ours = Fixtures.table(temp.resolve("summary.csv"));
    Map<String, Double> meanError = new HashMap<>();
    for (CSVRecord theirs : Fixtures.table(reference)) {
      CSVRecord row =
          ours.stream()
              .filter(
                  each ->
                      each.get("phantom").equals(theirs.get("phantom"))
                          && each.get("policy").equals(theirs.get("policy")))
              .findFirst()
              .orElseThrow();
      double error =
          Double.parseDouble(row.get("auc_mean")) - Double.parseDouble(theirs.get("auc_mean"));
      assertEquals(0, error, 0.05, theirs.toString());
      meanError.merge(row.get("policy"), error / 8, Double::sum);
    }
    meanError.forEach((policy, error) -> assertEquals(0, error, 0.02, policy));
  }

  @Test
  void shardsInAnyOrderGiveTheSameBytes() throws IOException {
    Path whole = study("whole");
    study("shared", "shard", "3/3");
    assertFalse(Files.exists(study("shared", "shard", "1/3").resolve("ssim.csv")));
    Fixtures.sameFiles(whole, study("shared"), TABLES);
  }

  @Test
  void aCancelledOrDamagedStudyResumes() throws IOException {
    Path out = temp.resolve("out");
    AtomicBoolean stop = new AtomicBoolean();
    SaverCommand cancelled =
        command("out", "threads", 1)
            .reportTo(
                new Progress() {
                  @Override
                  public void advanced(double fraction) {
                    stop.set(fraction > 0.4);
                  }

                  @Override
                  public boolean cancelled() {
                    return stop.get();
                  }
                });
    assertThrows(CancellationException.class, cancelled::run);
    var kept = Files.getLastModifiedTime(out.resolve("runs/0.bin"));
    Files.write(out.resolve("runs/1.bin"), new byte[9]);
    Fixtures.sameFiles(study("whole"), study("out"), TABLES);
    assertEquals(kept, Files.getLastModifiedTime(out.resolve("runs/0.bin")));
  }

  @Test
  void otherSettingsAreRefusedByName() {
    study("out");
    assertTrue(
        assertThrows(BadInputException.class, () -> study("out", "seed", 9))
            .getMessage()
            .contains("seed='1', not '9'"));
  }

  @Test
  void aFolderKeepsNamesAsTextAndGoesOnPastBadFiles() throws IOException {
    Path images = Files.createDirectory(temp.resolve("images"));
    for (String name : List.of("=1+1.tif", "<b>x.tif", "a b'$(c).tif")) {
      Files.copy(Paths.get("sample-data/head-hu.tif"), images.resolve(name));
    }
    Files.writeString(images.resolve("broken.tif"), "II*");
    Path out = temp.resolve("out");
    Object[] options = {
      "image", images, "size", 16, "trials", 1, "policies", "golden", "output", out
    };
    assertEquals(1, Fixtures.run("study", options).results().failures().size());
    assertEquals(
        List.of("<b>x.tif", "'=1+1.tif", "a b'$(c).tif"),
        Fixtures.table(out.resolve("summary.csv")).stream()
            .map(row -> row.get("phantom"))
            .toList());
    assertEquals("broken.tif", Fixtures.table(out.resolve("failures.csv")).get(0).get("phantom"));
    assertFalse(Files.readString(out.resolve("report.html")).contains("<b>x"));

    Files.write(images.resolve("<b>x.tif"), new byte[1], StandardOpenOption.APPEND);
    assertTrue(
        assertThrows(BadInputException.class, () -> Fixtures.run("study", options))
            .getMessage()
            .contains("<b>x.tif"));
  }

  private Path study(String folder, Object... options) {
    command(folder, options).run();
    return temp.resolve(folder);
  }

  private SaverCommand command(String folder, Object... options) {
    SaverCommand command =
        new StudyCommand()
            .set("phantom", "cross,gradient")
            .set("size", "12")
            .set("trials", "3")
            .set("noise", "1e-6,1e-2")
            .set("anneal", "0.01, 1")
            .set("policies", "random,saver")
            .set("output", temp.resolve(folder).toString());
    for (int i = 0; i < options.length; i += 2) {
      command.set(options[i].toString(), options[i + 1].toString());
    }
    return command;
  }
}
