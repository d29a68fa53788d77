package org.saverct.benchmark;

import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.saverct.base.Progress;
import org.saverct.base.Workers;
import org.saverct.geometry.Beam;
import org.saverct.geometry.Geometry;
import org.saverct.solver.Filter;
import org.saverct.solver.fbp.FilteredBackProjection;

/** Filtering and back-projection on two threads, without any file. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class FbpBenchmark {
  /** FDK of 256³ voxels from 24 views. */
  @Benchmark
  public IntFunction<float[]> cone() {
    return of(ProjectorBenchmark.cone(256, 24, 1)).direct(256);
  }

  /** Four slices of 1024 px from 900 parallel views. */
  @Benchmark
  public IntFunction<float[]> gridded() {
    return of(ProjectorBenchmark.slice(Beam.PARALLEL, 1024, 900, 1)).gridded(4);
  }

  private static FilteredBackProjection of(Geometry geometry) {
    return new FilteredBackProjection(
        geometry,
        IntStream.range(0, geometry.views()).toArray(),
        (view, top, count) -> new double[count * geometry.columns()],
        Filter.RAMP::gain,
        new Workers(2, Progress.NONE));
  }
}
