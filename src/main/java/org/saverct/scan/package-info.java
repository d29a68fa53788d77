/** What answers a ray, the noise on the answer, and the record of answers. */
package org.saverct.scan;
