package org.saverct.io;

import ij.ImagePlus;
import ij.gui.Plot;

/** Tells results from objects, as a result is the active image when the next command starts. */
public final class OwnResults {
  private static final String PROPERTY = "saver.result";

  private OwnResults() {}

  /** Returns the image, marked for as long as it is in memory. */
  public static ImagePlus mark(ImagePlus image) {
    image.setProperty(PROPERTY, true);
    return image;
  }

  /** Whether it is marked, a duplicate that kept such a title, or anybody's plot. */
  public static boolean includes(ImagePlus image) {
    return image.getProperty(PROPERTY) != null
        || image.getProperty(Plot.PROPERTY_KEY) != null
        || image
            .getTitle()
            .matches(
                "SAVER (reconstruction|reference|ssim|angle-map|dose-map|comparison|error-map)(-\\d+)*");
  }
}
