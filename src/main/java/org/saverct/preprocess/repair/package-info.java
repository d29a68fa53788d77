/** A class for each fault of measured data, which finds it, mends it and says so. */
package org.saverct.preprocess.repair;
