package org.saverct.solver.learned.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConvolutionTest {
  private static final int PITCH = 5;
  private static final int ROWS = 7;
  private static final int LANES = PITCH * ROWS;

  static IntStream layers() {
    return IntStream.range(0, Layer.ALL.size());
  }

  @ParameterizedTest
  @MethodSource("layers")
  void theOutputAndBothGradientsEqualThePlainSums(int index) {
    Random random = new Random(index);
    Layer layer = Layer.ALL.get(index);
    float[] parameters = Samples.parameters(random);
    float[][][] in = Samples.features(layer.phases(), layer.inputs, LANES, random);
    float[][][] outGradient = Samples.features(layer.phases(), layer.outputs, LANES, random);
    Lanes.rectify(outGradient[0][0], 0, LANES);

    double[][][] plainOut = new double[layer.phases()][layer.outputs][LANES];
    double[][][] plainBack = new double[layer.phases()][layer.inputs][LANES];
    double[] plainGradient = new double[Layer.PARAMETERS];
    int side = layer.side;
    for (int pixel = 0; pixel < layer.phases() * LANES; pixel++) {
      int phase = pixel / LANES;
      int cell = pixel % LANES;
      for (int o = 0; o < layer.outputs; o++) {
        plainGradient[layer.biasesAt + o] += outGradient[phase][o][cell];
        for (int tap = 0; tap < Layer.TAPS; tap++) {
          int y = phase / side + tap / 3 - 2;
          int x = phase % side + tap % 3 - 2;
          int fromPhase = Math.floorMod(y, side) * side + Math.floorMod(x, side);
          int fromCell =
              Math.floorMod(cell + Math.floorDiv(y, side) * PITCH + Math.floorDiv(x, side), LANES);
          for (int i = 0; i < layer.inputs; i++) {
            int weight = layer.weight(o, i, tap);
            plainOut[phase][o][cell] += parameters[weight] * in[fromPhase][i][fromCell];
            plainBack[fromPhase][i][fromCell] += parameters[weight] * outGradient[phase][o][cell];
            plainGradient[weight] += in[fromPhase][i][fromCell] * outGradient[phase][o][cell];
          }
        }
      }
    }

    CellRing cells = new CellRing(PITCH, ROWS);
    assertConvolves(plainOut, new Filters(layer, false).load(parameters), in, cells);
    assertConvolves(plainBack, new Filters(layer, true).load(parameters), outGradient, cells);
    float[] gradient = new float[Layer.PARAMETERS];
    new WeightGradient(layer, cells).compute(in, outGradient, gradient);
    assertArrayEquals(plainGradient, PlainNetwork.widen(gradient), 1e-3);
  }

  private static void assertConvolves(
      double[][][] expected, Filters filters, float[][][] in, Cells cells) {
    float[][][] out = new float[in.length][filters.outputs][LANES];
    new Convolution(cells).apply(filters, in, out);
    for (int phase = 0; phase < out.length; phase++) {
      for (int o = 0; o < filters.outputs; o++) {
        assertArrayEquals(expected[phase][o], PlainNetwork.widen(out[phase][o]), 1e-4);
      }
    }
  }
}
