/** From measurements to an image. */
package org.saverct.solver;
