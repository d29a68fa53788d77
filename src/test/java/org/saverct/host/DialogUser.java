package org.saverct.host;

import ij.IJ;
import ij.ImageJ;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;

/**
 * Fills in Simulate's dialog in a real ImageJ with the recorder open. Arguments: output, macro
 * file.
 */
public final class DialogUser {
  private DialogUser() {}

  public static void main(String[] arguments) throws Exception {
    new ImageJ(ImageJ.EMBEDDED);
    Recorder recorder = new Recorder();
    IJ.doCommand("SAVER Simulate");
    GenericDialog dialog = awaitDialog();
    if (dialog.getHeight() > 700 || dialog.getWidth() > 1366) {
      System.err.println("The dialog does not fit a laptop: " + dialog.getSize());
      System.exit(1);
    }
    EventQueue.invokeAndWait(
        () -> {
          List<?> widgets = dialog.getStringFields();
          List<TextField> fields = widgets.stream().map(TextField.class::cast).toList();
          ((Choice) dialog.getChoices().get(0)).select("cross");
          fields.get(2).setText("16");
          fields.get(3).setText("90");
          fields.stream()
              .filter(field -> field.getText().equals("1e-6"))
              .forEach(field -> field.setText("1e-5"));
          fields.get(fields.size() - 1).setText(arguments[0]);
          dialog.actionPerformed(
              new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, "OK"));
        });
    while (!recorder.getText().contains("SAVER Simulate")) {
      Thread.sleep(50);
    }
    Files.writeString(Paths.get(arguments[1]), recorder.getText());
    System.exit(0);
  }

  private static GenericDialog awaitDialog() throws InterruptedException {
    while (true) {
      for (Window window : Window.getWindows()) {
        if (window instanceof GenericDialog dialog && dialog.isShowing()) {
          return dialog;
        }
      }
      Thread.sleep(50);
    }
  }
}
