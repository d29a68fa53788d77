/** From a measured scan to slabs of images, for volumes, checks and replays alike. */
package org.saverct.reconstruct;
