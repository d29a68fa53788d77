/** What every layer needs: refusals, threads, seeds, numbers and names as text. */
package org.saverct.base;
