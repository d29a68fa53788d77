package org.saverct.command.option;

import java.util.Optional;
import org.saverct.base.Names;
import org.saverct.experiment.ScannerSettings;
import org.saverct.geometry.Beam;

/** The keys that describe the beam. Lengths are in mm. */
public final class BeamKeys {
  public static final Key<Optional<Beam>> BEAM =
      new Key<>(
              "beam", Key.optional(Key.AUTO, (name, text) -> Names.choice(name, text, Beam.class)))
          .byDefault(Key.AUTO)
          .offering(() -> Choices.oneOf(Key.AUTO, Names.keys(Beam.class)))
          .spelled(beam -> beam.map(Names::key).orElse(Key.AUTO))
          .optional()
          .shown(
              Heading.BEAM,
              "Beam",
              "The shape of the beam. auto is the file's, and otherwise parallel.");
  public static final Key<String> DETECTOR =
      Key.choice("detector", "flat", "arc")
          .optional()
          .shown(
              Heading.BEAM,
              "Detector",
              "Whether the detector is flat, or an arc around the source.");
  public static final Key<Optional<Double>> SOD =
      Key.realOr(Key.AUTO, "sod")
          .optional()
          .shown(
              Heading.BEAM,
              "Source to axis (mm)",
              "From the source to the rotation axis. auto is the file's; in a simulation, 2.5 widths of the field.");
  public static final Key<Optional<Double>> SDD =
      Key.realOr(Key.AUTO, "sdd")
          .optional()
          .shown(
              Heading.BEAM,
              "Source to detector (mm)",
              "From the source to the detector. auto is the file's; in a simulation, twice sod.");
  public static final Key<Optional<Double>> PITCH =
      Key.realOr(Key.AUTO, "pitch")
          .optional()
          .shown(
              Heading.BEAM,
              "Detector pixel (mm)",
              "The width of a detector pixel; with it, measured data give 1/mm. auto is the file's; in a simulation, one grid pixel magnified.");

  private BeamKeys() {}

  public static boolean isCone(Options job) {
    return job.get(BEAM).equals(Optional.of(Beam.CONE));
  }

  /** Gives a simulated or steered scanner its beam. */
  static ScannerSettings shape(Options job, ScannerSettings parallel) {
    Beam beam = job.get(BEAM).orElse(Beam.PARALLEL);
    if (beam == Beam.PARALLEL) {
      job.noteIgnored("the beam is parallel", SOD, SDD, PITCH, DETECTOR);
    } else if (beam == Beam.CONE) {
      job.noteIgnored("a cone's rays are one line each", ScannerKeys.SUBRAYS);
    }
    ScannerSettings scanner = parallel.withBeam(beam, job.get(DETECTOR).equals("arc"));
    scanner = job.get(SOD).map(scanner::withSod).orElse(scanner);
    scanner = job.get(SDD).map(scanner::withSdd).orElse(scanner);
    return job.get(PITCH).map(scanner::withPitch).orElse(scanner);
  }
}
