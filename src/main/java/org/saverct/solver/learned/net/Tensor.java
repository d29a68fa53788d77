package org.saverct.solver.learned.net;

/** A named array of parameters, its last axis varying fastest. Immutable. */
public final class Tensor {
  private final String name;
  private final int[] shape;
  private final float[] values;

  /** Copies both arrays; {@link Network#of} checks that they fit. */
  public Tensor(String name, int[] shape, float[] values) {
    this.name = name;
    this.shape = shape.clone();
    this.values = values.clone();
  }

  /** Such as {@code layers.0.weight} or {@code layers.0.bias}. */
  public String name() {
    return name;
  }

  /** A copy of the axes' lengths: (outputs, inputs, 3, 3) for weights, (outputs) for biases. */
  public int[] shape() {
    return shape.clone();
  }

  /** A copy of the values. */
  public float[] values() {
    return values.clone();
  }
}
