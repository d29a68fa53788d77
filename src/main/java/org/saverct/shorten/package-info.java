/** From one full scan, how short the next can be. */
package org.saverct.shorten;
