package org.saverct.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saverct.Fixtures;
import org.saverct.base.BadInputException;
import org.saverct.base.Workers;
import org.saverct.geometry.Beam;
import org.saverct.solver.learned.Model;
import org.saverct.solver.learned.Traits;
import org.saverct.solver.learned.net.Example;
import org.saverct.solver.learned.net.Training;

class ModelFileTest {
  private static final Traits TRAITS =
      new Traits(Beam.CONE, 96, 0.02, 0.008).from("<b>\"scan\".tif", 0.01);

  @TempDir Path temp;

  @Test
  void aModelComesBackWithWhatItWasMadeFor() {
    Model model = network().remarking("Mind this.");
    byte[] bytes = ModelFile.encode(model);
    Model again = ModelFile.decode(bytes, "it");

    assertArrayEquals(bytes, ModelFile.encode(again));
    assertEquals(List.of(), again.traits().differencesOf(TRAITS));
    assertEquals(TRAITS.source(), again.traits().source());
    assertEquals("Mind this.", again.remark());
    assertEquals(0.7, ModelFile.decode(ModelFile.encode(new Model(0.7, TRAITS)), "it").smoothing());
  }

  @Test
  void noDamageGoesUnnoticed() {
    byte[] whole = ModelFile.encode(network());
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      int at = random.nextInt(i % 2 == 0 ? 2000 : whole.length);
      byte[] damaged = i % 5 == 0 ? Arrays.copyOf(whole, at) : whole.clone();
      if (i % 5 != 0) {
        damaged[at] ^= (byte) (1 << random.nextInt(8));
      }
      try {
        // Only the header's padding may change without effect.
        assertArrayEquals(whole, ModelFile.encode(ModelFile.decode(damaged, "it")));
      } catch (BadInputException refused) {
        assertTrue(refused.getMessage().matches("it (is|was) .*"), refused.getMessage());
      }
    }
  }

  @Test
  void foreignAndNewerFilesAreRefusedByCause() throws IOException {
    String newer =
        new String(ModelFile.encode(new Model(1, TRAITS)), StandardCharsets.ISO_8859_1)
            .replace("\"version\":\"1\"", "\"version\":\"2\"");
    Map.of(
            "is not a SAVER model",
            Paths.get("sample-data/head-hu.tif"),
            "newer SAVER",
            Files.write(temp.resolve("new"), newer.getBytes(StandardCharsets.ISO_8859_1)),
            "holds no model",
            temp)
        .forEach(
            (cause, path) ->
                Fixtures.assertRefused(
                    cause, "reconstruct", "image", "sample-data/sinogram.tif", "model", path));
  }

  private static Model network() {
    float[][] plane = {new float[64]};
    boolean[] mask = new boolean[64];
    mask[0] = true;
    return new Model(
        Training.learn(
            List.of(new Example(plane, plane, 8, 8, mask)), 1, 0, 1, Workers.serial(), share -> {}),
        TRAITS);
  }
}
