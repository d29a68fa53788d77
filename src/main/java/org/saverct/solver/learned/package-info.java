/**
 * A solver that learns from a scan to clean its back-projection, and a judge of it that needs no
 * truth.
 */
package org.saverct.solver.learned;
