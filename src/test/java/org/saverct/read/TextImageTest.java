package org.saverct.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saverct.base.BadInputException;
import org.saverct.read.common.Slices;

class TextImageTest {
  private static final float[] PICTURE = {Float.NaN, 1.5f, 4, 1, 5, 9, 2, 6, Float.NaN, 3};

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nan 1.5 4 1 5\n9 2 6 NAN 3",
        "-Inf\t1.5\t4\t1\t5\n9\t2\t6\tinf\t3\n",
        "# a, b\nnan,1.5e+00,4,1,5\n9,2,6,nan,3",
        ",1.5,4,1,5\n9,2,6,,3",
        ",0,1,2,3,4\n0,,1.5,4,1,5\n1,9,2,6,,3",
        "0,1,2,3,4\n,1.5,4,1,5\n9,2,6,,3",
        "angle,0,1,2,3,4,\n0,,1.5,4,1,5,\n7,9,2,6,,3,",
        "Scan 3;;;;\r\na;b;c;d;e\r\n;1,5;4;1;5\r\n9;2;6;;3\r\n",
        "nan 1,5 4 1 5\n9 2 6 nan 3"
      })
  void labelsAreLeftOutAndGapsAreNan(String text) throws IOException {
    ImagePlus image = open(text);
    assertEquals(5, image.getWidth());
    assertArrayEquals(PICTURE, Slices.values(image, 1));
  }

  @Test
  void aRampIsNoHeader() throws IOException {
    assertEquals(2, open("0,1,2,3,4\n5,6,7,8,9").getHeight());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ':',
      value = {
        "3 1 4/1 5/9 2 6:Line 2 of a.csv has 2 cells",
        "3,1,4/,,/9,2,6:only empty cells",
        "3,1,x/9,2,6:Line 1",
        ",a,b,c/0,3,1,4/Total,3,1,4:is a total",
        "999;1,200;3/4;5;6:thousands"
      })
  void whatIsUnclearIsRefused(String text, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> open(text.replace('/', '\n'))).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private ImagePlus open(String text) throws IOException {
    return ImageFiles.open(Files.writeString(temp.resolve("a.csv"), text));
  }
}
