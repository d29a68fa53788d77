/** How close an image is to the truth. */
package org.saverct.metric;
