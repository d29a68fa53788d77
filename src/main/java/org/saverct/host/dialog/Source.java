package org.saverct.host.dialog;

import ij.ImagePlus;
import java.util.Optional;
import org.saverct.base.Names;
import org.saverct.io.OwnResults;

/** One entry in a dialog's choice of input. */
public final class Source {
  static final Source FILE = new Source("File or folder", null, "");
  static final Source TICKED_PHANTOMS = new Source("Built-in phantoms", null, "");
  static final Source NONE = new Source("None", null, "");

  final Optional<ImagePlus> image;
  final String phantom;

  /** It begins with our own words, so Swing cannot take a title for HTML. */
  private final String label;

  private Source(String label, ImagePlus image, String phantom) {
    this.label = label;
    this.image = Optional.ofNullable(image);
    this.phantom = phantom;
  }

  static Source open(ImagePlus image) {
    String kind = OwnResults.includes(image) ? "Earlier result: " : "Open image: ";
    return new Source(kind + Names.oneLine(image.getTitle()), image, "");
  }

  static Source phantom(String key) {
    return new Source("Phantom: " + key, null, key);
  }

  boolean isRealImage() {
    return image.isPresent() && !OwnResults.includes(image.get());
  }

  /** Identifies it from dialog to dialog, without keeping a closed image in memory. */
  String id() {
    return image.map(open -> String.valueOf(open.getID())).orElse(label);
  }

  @Override
  public String toString() {
    return label;
  }
}
