package org.saverct.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saverct.Mutations;
import org.saverct.base.BadInputException;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.ParallelBeam;
import org.saverct.read.text.RayTable;
import org.saverct.scan.Measurements;
import org.saverct.scan.Noise;

class RayTableTest {
  private static final Geometry GEOMETRY = ParallelBeam.evenlySpaced(8, 22.5, 1);
  private static final String PLAIN =
      "policy,trial,round,angle,position,value\nedge,1,1,22.5,3,1.25\nedge,1,2,0,7,1E-06\n";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsWhatASpreadsheetSaves(String charset) throws IOException {
    String saved =
        String.join(
            "\r\n",
            "Scan é;;",
            "",
            " Value ;\"Position\";ANGLE;round",
            "1E-06;7;0;2",
            ";;;",
            "1,250;3;22,5;1",
            "");
    Path file =
        Files.write(
            temp.resolve("rays.csv"),
            ((charset.equals("UTF-8") ? "\uFEFF" : "") + saved).getBytes(charset));
    Measurements data =
        RayTable.read(file).scans().get(0).measurements(GEOMETRY, Noise.gaussian(0));
    assertArrayEquals(new int[] {11, 7}, data.rays(data.count()));
    assertArrayEquals(new double[] {1.25, 1e-6}, data.values(2));
  }

  @Test
  void namesTheLineOfABadCell() {
    assertTrue(
        assertThrows(
                BadInputException.class,
                () -> RayTable.parse("title\n" + PLAIN.replace("1.25", "x")))
            .getMessage()
            .contains("value on line 3"));
  }

  @Property(seed = "1", tries = 3000)
  void anyTableIsReadOrRefused(@ForAll long seed) {
    Mutations.endsOrRefuses(
        () ->
            RayTable.parse(Mutations.of(PLAIN, seed))
                .scans()
                .forEach(scan -> scan.measurements(GEOMETRY, Noise.gaussian(0))));
  }

  @Test
  void contentTellsATableFromASinogram() throws IOException {
    Path file = temp.resolve("x.csv");
    for (String table : new String[] {PLAIN, PLAIN.replace("value", "vaule"), "22.5,3,1.25\n"}) {
      assertTrue(RayTable.recognizes(Files.writeString(file, table)), table);
    }
    String sinogram = "Value by angle and position\nangle,0,1,2,3,4,5\n0,3,1,4,1,5,9\n";
    assertFalse(RayTable.recognizes(Files.writeString(file, sinogram)));
  }
}
