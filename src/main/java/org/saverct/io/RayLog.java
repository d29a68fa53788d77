package org.saverct.io;

import org.saverct.base.Numbers;
import org.saverct.geometry.Geometry;
import org.saverct.scan.Measurements;

/** Writes {@code rays.csv}, which {@link RayTable} reads. */
public final class RayLog {
  /** The first line of the file. */
  public static final String HEADER = "policy,trial,round,angle,position,value,slice\n";

  private final String leading;
  private final int slice;
  private final Geometry geometry;
  private final int[] rays;
  private final double[] values;

  /** Copies one scan; trial and slice count from 1. */
  public RayLog(String policy, int trial, int slice, Measurements data) {
    leading = new Row().text("policy", policy).number("trial", trial).line();
    this.slice = slice;
    geometry = data.geometry();
    rays = data.rays(data.count());
    values = data.values(data.count());
  }

  /** Appends the scan's rows. */
  public void appendTo(ResultFolder folder) {
    for (int round = 0; round < rays.length; round++) {
      folder.append(
          "rays.csv",
          leading
              + ","
              + (round + 1)
              + ","
              + Numbers.text(geometry.degrees(geometry.view(rays[round])))
              + ","
              + geometry.position(rays[round])
              + ","
              + Numbers.text(values[round])
              + ","
              + slice
              + "\n");
    }
  }
}
