package org.saverct.host;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.util.List;
import org.saverct.base.Names;
import org.saverct.command.Results;
import org.saverct.io.Figure;
import org.saverct.io.Row;

/** Hands a command's results to ImageJ: as windows, or in batch and headless runs to the macro. */
final class ResultWindows {
  private static final String TABLE = "SAVER Results";
  private static final int SMALLEST_VIEW = 256;
  private static final int CASCADE = 36;

  private ResultWindows() {}

  static boolean hasDesktop() {
    return !GraphicsEnvironment.isHeadless() && IJ.getInstance() != null;
  }

  static void show(Results results) {
    results.notices().forEach(notice -> IJ.log("Note: " + Names.oneLine(notice)));
    IJ.log(results.summary());
    results.failures().forEach(IJ::log);
    if (!results.table().isEmpty()) {
      ResultsTable table = Row.toResultsTable(results.table());
      if (hasDesktop()) {
        table.show(TABLE);
      } else {
        Analyzer.setResultsTable(table);
      }
    }
    boolean windows = hasDesktop() && !Interpreter.isBatchMode();
    if (windows) {
      showPlots(results.figures());
    }
    for (int i = 0; i < results.images().size(); i++) {
      ImagePlus image = results.images().get(i).toImagePlus();
      image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
      if (windows) {
        showEnlarged(image, i);
      } else {
        image.show();
      }
    }
  }

  /** Backwards, so that the first ends on top. */
  private static void showPlots(List<Figure> figures) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    for (int i = figures.size() - 1; i >= 0; i--) {
      ImageWindow.setNextLocation(
          screen.x + screen.width / 3, screen.y + CASCADE * (3 + (figures.size() - 1 - i) % 6));
      figures.get(i).plot().show();
    }
  }

  private static void showEnlarged(ImagePlus image, int place) {
    ImageWindow.setNextLocation(CASCADE * (place + 1), CASCADE * (place + 3));
    image.show();
    ImageWindow window = image.getWindow();
    int longest = Math.max(image.getWidth(), image.getHeight());
    // At one screen pixel each, a 32 px result is a stamp.
    for (int i = 0;
        window != null && i < 10 && longest * window.getCanvas().getMagnification() < SMALLEST_VIEW;
        i++) {
      window.getCanvas().zoomIn(0, 0);
    }
  }
}
