package org.saverct.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.saverct.Fixtures;
import org.saverct.base.Progress;
import org.saverct.base.Workers;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.ParallelBeam;
import org.saverct.geometry.Projector;
import org.saverct.geometry.RayBundle;

/** Projection and back-projection of whole views, with one line per ray. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ProjectorBenchmark {
  @Param("256")
  public int size;

  @Param({"1", "2"})
  public int threads;

  private Projector projector;
  private RayBundle rays;
  private double[] image;
  private double[] sinogram;
  private double[] back;

  @Setup
  public void prepare() {
    Geometry geometry = ParallelBeam.evenlySpaced(size, 1, 1);
    projector = new Projector(geometry, new Workers(threads, Progress.NONE));
    rays = RayBundle.range(geometry, 0, geometry.rays());
    image = Fixtures.randomImage(geometry.grid(), 1);
    sinogram = projector.sinogram(image);
    back = new double[image.length];
  }

  @Benchmark
  public double[] project() {
    return projector.project(rays, image);
  }

  @Benchmark
  public double[] backProject() {
    projector.backProject(rays, sinogram, back);
    return back;
  }
}
