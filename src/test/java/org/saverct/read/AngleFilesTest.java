package org.saverct.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saverct.base.BadInputException;
import org.saverct.preprocess.ListedAngles.Unit;
import org.saverct.read.text.AngleFiles;

class AngleFilesTest {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0\n22.5\n45",
        "angle\r\n0\r\n22,5\r\n\r\n45\r\n",
        "0, 22.5, 45",
        "0;22,5;45",
        "[ 0.  22.5 45. ]",
        "view,Angle (deg)\n1,0\n2,\"22,5\"\n3,45",
        "angle;note\n0;ok\n22,5;\n45;ok",
        "Angle, first scan\n0\n22,5\n45",
        "index, angle\n0, 0\n1, 22.5\n2, 45",
        ",0\n0,0.0\n1,22.5\n2,45.0",
        "# index theta [deg] time\n0 0 7\n1 22.5 8\n2 45 9",
        "file,Rotation angle\na.tif,0\nb.tif,22.5\nc.tif,45",
        "Scan 3\nRotation angle\n0\n22.5\n45",
        "Angle, deg\n0,0\n22,5\n45,0"
      })
  void anglesComeAsAColumnOrARow(String text) throws IOException {
    assertArrayEquals(new double[] {0, 22.5, 45}, AngleFiles.read(file(text)).values());
  }

  @Test
  void aStatedUnitIsKept() throws IOException {
    for (String text :
        List.of(
            "theta (rad)\n0\n7",
            "# in radians\n0\n7",
            "tilt_deg,angle_rad\n1,0\n1,7.0",
            "i;angle\n-;rad\n1;0\n2;7",
            "0 rad\n7 rad")) {
      assertEquals(Unit.RADIANS, AngleFiles.read(file(text)).unit(), text);
    }
    for (String text : List.of("index, angle [deg]\n0, 0\n1, 2", "0°\n2°", "angle/°\n0\n2")) {
      assertEquals(Unit.DEGREES, AngleFiles.read(file(text)).unit(), text);
    }
    for (String text :
        List.of("radiograph\n0\n2", "360 degree scan\n0\n2", "angle;temp (°C)\n0;20\n2;21")) {
      assertEquals(Unit.UNSTATED, AngleFiles.read(file(text)).unit(), text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0\n1,2\n2,4",
        "0 1\n2 3",
        "nan\n1\n2",
        "i,angle\n0,1.5\nTotal,1.5",
        "i,angle\n0,\n1,",
        "index\n0\n1"
      })
  void whatIsUnclearIsRefused(String text) throws IOException {
    Path path = file(text);
    assertThrows(BadInputException.class, () -> AngleFiles.read(path));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(temp.resolve("angles.txt"), text);
  }
}
