/** DataExchange and NeXus scans. */
package org.saverct.read.hdf5;
