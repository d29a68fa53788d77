package org.saverct.experiment;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.saverct.metric.Detectability;

/** Runs as bytes, format 1: big-endian fields in the order written here. Scores keep every bit. */
public final class RunCodec {
  private static final int HAS_PREVIEW = 1;
  private static final int HAS_DETECTABILITY = 2;

  private static final int HAS_ADDITIONS = 4;

  private RunCodec() {}

  /** The bytes of a chunk. */
  public static byte[] encode(List<Run> runs) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(runs.size());
      for (Run run : runs) {
        write(run, out);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** The runs that {@link #encode} was given, under the same settings. */
  public static List<Run> decode(byte[] bytes, Experiment experiment) {
    List<Run> runs = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      for (int left = in.readInt(); left > 0; left--) {
        runs.add(read(in, experiment));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "A saved run belongs to other settings. Set overwrite to start afresh.", e);
    }
    return runs;
  }

  private static void write(Run run, DataOutputStream out) throws IOException {
    out.writeInt(run.methods.length);
    for (Metric metric : metrics(run, false)) {
      write(run.scores.get(metric), out);
    }
    // Checkpoints in a row mostly share their method and outcome.
    for (int from = 0, to = 0; from < run.methods.length; from = to) {
      while (to < run.methods.length
          && run.methods[to].equals(run.methods[from])
          && run.converged[to] == run.converged[from]) {
        to++;
      }
      out.writeInt(to);
      out.writeUTF(run.methods[from]);
      out.writeBoolean(run.converged[from]);
    }
    out.writeDouble(run.meanError);
    out.writeDouble(run.rotation);
    out.writeInt(run.notices.size());
    for (String notice : run.notices) {
      out.writeUTF(notice);
    }
    out.writeByte(
        HAS_ADDITIONS
            | (run.preview != null ? HAS_PREVIEW : 0)
            | (run.detectability != null ? HAS_DETECTABILITY : 0));
    if (run.preview != null) {
      write(run.preview.truth, out);
      write(run.preview.reconstruction, out);
      write(run.preview.angleMap, out);
      write(run.preview.raysPerView, out);
      write(run.preview.trueVariance, out);
    }
    if (run.detectability != null) {
      Detectability seen = run.detectability;
      write(new double[] {seen.value, seen.low, seen.high, seen.ideal}, out);
    }
    out.writeInt(metrics(run, true).size());
    for (Metric metric : metrics(run, true)) {
      out.writeUTF(metric.name());
      write(run.scores.get(metric), out);
    }
  }

  private static Run read(DataInputStream in, Experiment experiment) throws IOException {
    Run run = new Run(experiment, in.readInt());
    for (Metric metric : metrics(run, false)) {
      run.scores.put(metric, readDoubles(in));
    }
    for (int from = 0, to; from < run.methods.length; from = to) {
      to = in.readInt();
      Arrays.fill(run.methods, from, to, in.readUTF());
      Arrays.fill(run.converged, from, to, in.readBoolean());
    }
    run.meanError = in.readDouble();
    run.rotation = in.readDouble();
    for (int left = in.readInt(); left > 0; left--) {
      run.notices.add(in.readUTF());
    }
    int parts = in.readByte();
    if ((parts & HAS_PREVIEW) != 0) {
      run.preview =
          new RunPreview(
              readThumbnail(in),
              readThumbnail(in),
              readThumbnail(in),
              readDoubles(in),
              readDoubles(in));
    }
    if ((parts & HAS_DETECTABILITY) != 0) {
      double[] seen = readDoubles(in);
      run.detectability = new Detectability(seen[0], seen[1], seen[2], seen[3]);
    }
    // A score that the release which saved it did not take is unknown.
    metrics(run, true).forEach(metric -> Arrays.fill(run.scores.get(metric), Double.NaN));
    for (int left = (parts & HAS_ADDITIONS) != 0 ? in.readInt() : 0; left > 0; left--) {
      run.scores.replace(Metric.valueOf(in.readUTF()), readDoubles(in));
    }
    return run;
  }

  private static List<Metric> metrics(Run run, boolean additions) {
    return run.scores.keySet().stream()
        .filter(metric -> metric.isAddition() == additions)
        .collect(Collectors.toList());
  }

  private static void write(double[] values, DataOutputStream out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
    buffer.asDoubleBuffer().put(values);
    out.writeInt(values.length);
    out.write(buffer.array());
  }

  private static double[] readDoubles(DataInputStream in) throws IOException {
    double[] values = new double[in.readInt()];
    readBytes(in, Double.BYTES * values.length).asDoubleBuffer().get(values);
    return values;
  }

  private static void write(Thumbnail picture, DataOutputStream out) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Float.BYTES * picture.width() * picture.height());
    buffer.asFloatBuffer().put(picture.pixels());
    out.writeInt(picture.width());
    out.writeInt(picture.height());
    out.write(buffer.array());
  }

  private static Thumbnail readThumbnail(DataInputStream in) throws IOException {
    int width = in.readInt();
    int height = in.readInt();
    float[] pixels = new float[width * height];
    readBytes(in, Float.BYTES * pixels.length).asFloatBuffer().get(pixels);
    return new Thumbnail(width, height, pixels);
  }

  private static ByteBuffer readBytes(DataInputStream in, int count) throws IOException {
    byte[] bytes = new byte[count];
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes);
  }
}
