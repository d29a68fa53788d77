/** Ways to find the rotation axis. */
package org.saverct.preprocess.align;
