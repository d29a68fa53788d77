/** The grid, the rays that cross it, and projection along them. */
package org.saverct.geometry;
