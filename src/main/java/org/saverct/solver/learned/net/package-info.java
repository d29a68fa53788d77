/**
 * A small convolutional network that cleans slices, and its training, in plain Java.
 *
 * <p>Java vectorizes only loops that give all their arrays the same index. So an image is cut into
 * square cells, counted row by row, and held as {@code features[phase][channel][cell]}, where the
 * phase is a pixel's place in its cell, also row by row. A cell has 4 × 4 pixels at the finest
 * scale and fewer at the coarser ones, so every array has the same length: a lane for each cell.
 */
package org.saverct.solver.learned.net;
