package org.saverct.command;

/** The wording of options that commands on different branches of the hierarchy declare. */
final class Help {
  static final String INPUT =
      "The image to use when no file or phantom is named. It is never changed.";
  static final String FIT =
      "pad keeps all of the image; crop cuts it to the inscribed circle; auto pads only if the"
          + " object leaves the circle.";
  static final String VALUES =
      "How pixel values become attenuation. auto reads CT as Hounsfield units, keeps floats within"
          + " 0..1, and scales the rest to 0..1.";
  static final String INVERT = "Dark is dense, as on film or a white page.";
  static final String STEP =
      "Degrees between angles. auto is 3 at size 32, and finer in proportion to the size.";
  static final String SUBRAYS = "Lines traced across each ray's width, 1 to 64.";
  static final String PHOTONS =
      "Photons sent along each ray, for Poisson noise; off for Gaussian noise alone.";
  static final String DATA =
      "Whether the sinogram holds transmission (or counts), or attenuation line integrals.";
  static final String SPAN = "Degrees that the evenly spaced views cover, usually 180 or 360.";
  static final String ANGLES = "A text file with each view's angle in degrees; it replaces span.";
  static final String CENTER =
      "The input column of the rotation axis, counted from 0; auto finds it.";
  static final String FLAT = "An image of the beam without the object.";
  static final String DARK = "An image taken with the beam off.";
  static final String LAYOUT = "Whether each angle is a row or a column of the sinogram.";
  static final String ENDPOINT =
      "Whether the last view lies at the end of the span, or one step short of it.";

  private Help() {}
}
