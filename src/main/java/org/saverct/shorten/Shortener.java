package org.saverct.shorten;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.saverct.base.Immutable;
import org.saverct.base.Progress;
import org.saverct.base.Workers;
import org.saverct.experiment.ChunkStore;
import org.saverct.geometry.GridSize;
import org.saverct.preprocess.Delivery;
import org.saverct.preprocess.ImgFrames;
import org.saverct.preprocess.MeasuredScan;
import org.saverct.preprocess.MeasuredSettings;

/**
 * The front door of Shorten: from one full scan, the shortest that gives as good a result. It runs
 * on the caller's thread, and refuses bad input with a {@link BadInputException}.
 */
public final class Shortener extends Immutable<Shortener> {
  private MeasuredSettings measured = MeasuredSettings.DEFAULTS;
  private ShortenSettings settings = ShortenSettings.DEFAULTS;
  private GridSize size = GridSize.AUTO;
  private Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE);

  /** With the command's defaults, on all cores. */
  public Shortener() {}

  /** What is known of the scan. Its slices are the only ones that are learned from and judged. */
  public Shortener with(MeasuredSettings value) {
    return changed(copy -> copy.measured = value);
  }

  /** What is tried, and what must be kept. */
  public Shortener with(ShortenSettings value) {
    return changed(copy -> copy.settings = value);
  }

  /** The grid's width; by default the scan's own. */
  public Shortener with(GridSize value) {
    return changed(copy -> copy.size = value);
  }

  /** The threads, progress and cancellation. */
  public Shortener with(Workers value) {
    return changed(copy -> copy.workers = value);
  }

  /** The answer for a stack of projections or sinograms. */
  public Shortening shorten(RandomAccessibleInterval<? extends RealType<?>> frames) {
    try (Inquiry inquiry = inquire(new Delivery("image", new ImgFrames(frames)))) {
      return inquiry.answer(ChunkStore.inMemory());
    }
  }

  /** Examines a delivery, and refuses one that has no answer. Close it when that has been had. */
  public Inquiry inquire(Delivery delivery) {
    ShortenSettings completed = settings.completedBy(delivery);
    MeasuredScan scan = new MeasuredScan(delivery, measured, workers);
    try {
      return new Inquiry(scan, size, completed, workers);
    } catch (RuntimeException refused) {
      scan.close();
      throw refused;
    }
  }
}
