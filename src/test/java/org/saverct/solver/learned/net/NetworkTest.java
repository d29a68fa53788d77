package org.saverct.solver.learned.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saverct.base.Progress;
import org.saverct.base.Workers;

class NetworkTest {
  private final Random random = new Random(1);
  private final float[] parameters = Samples.parameters(random);
  private final Network network = new Network(parameters);

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 7", "13, 3", "57, 54"})
  void equalsThePlainNetworkOnMirroredPlanes(int width, int height) {
    float[][] slices = Samples.noise(Network.SLICES, width * height, random);
    int lag = Layer.LAST.lag;
    double[][][] padded =
        PlainNetwork.image(
            Network.SLICES,
            (Math.max(width, height) + 3) / 4 * 4 + 2 * lag,
            (z, y, x) ->
                slices[z][Mirror.inside(y - lag, height) * width + Mirror.inside(x - lag, width)]);
    double[][] correction = PlainNetwork.correct(padded, PlainNetwork.widen(parameters));
    float[] cleaned = network.clean(slices, width, height, Workers.serial());
    assertEquals(width * height, cleaned.length);
    for (int i = 0; i < cleaned.length; i++) {
      assertEquals(slices[2][i] + correction[i / width][i % width], cleaned[i], 2e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({"131, 97, 50, 40", "4099, 3, 1024, 512"})
  void tilesAndThreadsChangeNoBit(int width, int height, int widest, int tallest) {
    float[][] slices = Samples.noise(Network.SLICES, width * height, random);
    float[] whole = network.clean(slices, Tile.cover(width, height, 9999, 9999), Workers.serial());
    List<Tile> tiles = Tile.cover(width, height, widest, tallest);
    assertTrue(tiles.size() > 3);
    Workers workers = new Workers(3, Progress.NONE);
    assertArrayEquals(whole, network.clean(slices, tiles, workers));
    workers.forEach(
        2, i -> assertArrayEquals(whole, network.clean(slices, width, height, workers)));
  }

  @Test
  void aPlaneLeavesNothingBehindForTheNext() {
    float[][] slices = Samples.noise(Network.SLICES, 30 * 21, random);
    float[] first = network.clean(slices, 30, 21, Workers.serial());
    float[][] spoiled = new float[Network.SLICES][90 * 90];
    Arrays.fill(spoiled[0], Float.NaN);
    network.clean(spoiled, 90, 90, Workers.serial());
    assertArrayEquals(first, network.clean(slices, 30, 21, Workers.serial()));
  }

  @Test
  void planesOfAnotherCountOrSizeAreRefused() {
    for (float[][] slices : List.of(new float[4][6], new float[Network.SLICES][7])) {
      assertThrows(
          IllegalArgumentException.class, () -> network.clean(slices, 2, 3, Workers.serial()));
    }
  }

  @Test
  void tensorsComeBackInAnyOrder() {
    List<Tensor> tensors = network.tensors();
    assertEquals("layers.0.weight", tensors.get(0).name());
    assertArrayEquals(new int[] {16, Network.SLICES, 3, 3}, tensors.get(0).shape());
    Collections.shuffle(tensors, random);
    Network copy = Network.of(tensors);
    assertArrayEquals(Samples.values(network), Samples.values(copy));
    float[][] slices = Samples.noise(Network.SLICES, 9 * 9, random);
    assertArrayEquals(
        network.clean(slices, 9, 9, Workers.serial()), copy.clean(slices, 9, 9, Workers.serial()));
  }

  @Test
  void badTensorsAreRefusedByName() {
    String bias = "layers.0.bias";
    float[] infinite = new float[16];
    infinite[15] = Float.POSITIVE_INFINITY;
    assertRefused(bias + " is missing", all -> all.remove(1));
    assertRefused(bias + " is given twice", all -> all.add(all.get(1)));
    assertRefused(
        "extra is no part", all -> all.add(new Tensor("extra", new int[0], new float[1])));
    assertRefused(
        "shape [16]", all -> all.set(1, new Tensor(bias, new int[] {4, 4}, new float[16])));
    assertRefused("shape [16]", all -> all.set(1, new Tensor(bias, new int[] {16}, new float[15])));
    assertRefused("not finite", all -> all.set(1, new Tensor(bias, new int[] {16}, infinite)));
  }

  private void assertRefused(String words, Consumer<List<Tensor>> spoil) {
    List<Tensor> tensors = new ArrayList<>(network.tensors());
    spoil.accept(tensors);
    String message =
        assertThrows(IllegalArgumentException.class, () -> Network.of(tensors)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
