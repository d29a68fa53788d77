package org.saverct.read.common;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.preprocess.FrameStack;

/** Frames that each know how to read their rows, so that they can be picked and joined. */
public final class Frames implements FrameStack {
  /** One frame. */
  public interface Frame {
    float[] rows(int top, int count);
  }

  private final int width;
  private final int height;
  private final boolean rowsAlone;
  private final List<Frame> frames;

  public Frames(int width, int height, boolean rowsAlone, int count, IntFunction<Frame> frame) {
    this.width = width;
    this.height = height;
    this.rowsAlone = rowsAlone;
    frames = IntStream.range(0, count).mapToObj(frame).collect(Collectors.toList());
  }

  /** One after the other. They must be of one size. */
  public static Frames joined(List<Frames> parts) {
    List<Frame> all =
        parts.stream().flatMap(part -> part.frames.stream()).collect(Collectors.toList());
    return new Frames(
        parts.get(0).width,
        parts.get(0).height,
        parts.stream().allMatch(part -> part.rowsAlone),
        all.size(),
        all::get);
  }

  /** A frame that can only be read whole. */
  public static Frame whole(int width, Supplier<float[]> values) {
    return (top, count) -> Arrays.copyOfRange(values.get(), top * width, (top + count) * width);
  }

  public Frames picked(int[] indices) {
    return new Frames(width, height, rowsAlone, indices.length, i -> frames.get(indices[i]));
  }

  /** These, if they are of the size of the others. */
  public Frames matching(String name, Frames others, String othersName) {
    if (width != others.width || height != others.height) {
      throw new BadInputException(
          String.format(
              "%s is %s x %s px, but %s is %s x %s. Remove it, or replace it with one of the same binning and crop.",
              name, width, height, othersName, others.width, others.height));
    }
    return this;
  }

  @Override
  public int frames() {
    return frames.size();
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public float[] read(int frame, int top, int count) {
    if (top < 0 || count < 0 || top + count > height) {
      throw new IndexOutOfBoundsException(count + " rows from " + top + " of " + height);
    }
    return frames.get(frame).rows(top, count);
  }

  @Override
  public boolean readsRowsAlone() {
    return rowsAlone;
  }
}
