/** Statistics of a sample of the views, by which a scan of any size is examined. */
package org.saverct.preprocess.sample;
