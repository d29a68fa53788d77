/** TIFF, as ImageJ, Python and detectors write it. */
package org.saverct.read.tiff;
