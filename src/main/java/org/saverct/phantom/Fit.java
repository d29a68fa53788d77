package org.saverct.phantom;

/** How a rectangular image meets the circular field of view. */
public enum Fit {
  /** Pad only if the object leaves the inscribed circle. */
  AUTO,
  /** Surround it with air, so that no rotation cuts it. */
  PAD,
  /** Cut it to the inscribed circle. */
  CROP
}
