package org.saverct.io;

/** One value told to a live scan. */
final class Reading {
  final int ray;
  final double value;

  Reading(int ray, double value) {
    this.ray = ray;
    this.value = value;
  }
}
