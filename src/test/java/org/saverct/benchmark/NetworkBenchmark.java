package org.saverct.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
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
import org.saverct.solver.learned.net.Network;
import org.saverct.solver.learned.net.Samples;

/** The learned solver's network: one layer on one thread, and learning and cleaning on two. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
public class NetworkBenchmark {
  private static final int SIZE = 1024;

  private final Workers workers = new Workers(2, Progress.NONE);
  private final Runnable forward = Samples.pass(1, false);
  private final Runnable backward = Samples.pass(1, true);
  private final Runnable steps = Samples.steps(workers);
  private final Network network = Samples.network(new Random(1));
  private final float[][] slices = Samples.noise(Network.SLICES, SIZE * SIZE, new Random(2));

  /** 16 channels to 16, over two patches of 48 px. */
  @Benchmark
  public void layerForward() {
    forward.run();
  }

  /** The same layer's gradients, with half its outputs shut. */
  @Benchmark
  public void layerBackward() {
    backward.run();
  }

  @Benchmark
  public void trainingStep() {
    steps.run();
  }

  @Benchmark
  public float[] cleanPlane() {
    return network.clean(slices, SIZE, SIZE, workers);
  }
}
