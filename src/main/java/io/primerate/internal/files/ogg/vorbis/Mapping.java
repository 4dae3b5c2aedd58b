package io.primerate.internal.files.ogg.vorbis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Says which floor and residue each channel has, and which pairs of channels are coded together.
 */
final class Mapping {
  /** The two channels of each coupled pair. */
  private final int[] magnitudes;

  private final int[] angles;

  /** A submap is a group of channels with one floor and one residue. */
  private final int[] submapOfChannel;

  private final Floor[] floors;
  private final Residue[] residues;

  /** The arrays that a packet is decoded in. */
  static final class Spectra {
    /** The result, by channel. */
    final float[][] lines;

    private final float[][] curves;
    private final float[] interleaved;

    Spectra(int channels, int mostLines) {
      lines = new float[channels][mostLines];
      curves = new float[channels][mostLines];
      interleaved = new float[channels * mostLines];
    }
  }

  Mapping(Bits header, int channels, Floor[] allFloors, Residue[] allResidues) {
    Bits.require(header.read(16) == 0);
    int submaps = header.flag() ? header.read(4) + 1 : 1;
    magnitudes = new int[header.flag() ? header.read(8) + 1 : 0];
    angles = new int[magnitudes.length];
    for (int pair = 0; pair < angles.length; pair++) {
      magnitudes[pair] = header.index(Bits.widthOf(channels - 1), channels);
      angles[pair] = header.index(Bits.widthOf(channels - 1), channels);
      Bits.require(magnitudes[pair] != angles[pair]);
    }
    Bits.require(header.read(2) == 0);
    submapOfChannel = new int[channels];
    for (int channel = 0; submaps > 1 && channel < channels; channel++) {
      submapOfChannel[channel] = header.index(4, submaps);
    }
    floors = new Floor[submaps];
    residues = new Residue[submaps];
    for (int submap = 0; submap < submaps; submap++) {
      header.skip(8);
      floors[submap] = allFloors[header.index(8, allFloors.length)];
      residues[submap] = allResidues[header.index(8, allResidues.length)];
    }
  }

  /** Reads the spectrum of each channel, which has so many lines. */
  void read(Bits packet, Spectra into, int lines) {
    int channels = submapOfChannel.length;
    boolean[] sounds = new boolean[channels];
    for (int channel = 0; channel < channels; channel++) {
      sounds[channel] = floors[submapOfChannel[channel]].read(packet, into.curves[channel], lines);
      if (!sounds[channel]) {
        Arrays.fill(into.curves[channel], 0, lines, 0);
      }
      Arrays.fill(into.lines[channel], 0, lines, 0);
    }
    for (int pair = 0; pair < angles.length; pair++) {
      sounds[magnitudes[pair]] |= sounds[angles[pair]];
      sounds[angles[pair]] |= sounds[magnitudes[pair]];
    }
    readResidues(packet, into, lines, sounds);
    for (int pair = angles.length - 1; pair >= 0; pair--) {
      uncouple(into.lines[magnitudes[pair]], into.lines[angles[pair]], lines);
    }
    for (int channel = 0; channel < channels; channel++) {
      float[] spectrum = into.lines[channel];
      float[] curve = into.curves[channel];
      for (int line = 0; line < lines; line++) {
        spectrum[line] *= curve[line];
      }
    }
  }

  private void readResidues(Bits packet, Spectra into, int lines, boolean[] sounds) {
    for (int submap = 0; submap < residues.length; submap++) {
      List<float[]> all = new ArrayList<>();
      List<float[]> coded = new ArrayList<>();
      for (int channel = 0; channel < sounds.length; channel++) {
        if (submapOfChannel[channel] == submap) {
          all.add(into.lines[channel]);
          if (sounds[channel]) {
            coded.add(into.lines[channel]);
          }
        }
      }
      residues[submap].read(packet, all, coded, lines, into.interleaved);
    }
  }

  /** The magnitude is the larger of two values, and the angle gives the other and their order. */
  private static void uncouple(float[] magnitudes, float[] angles, int lines) {
    for (int line = 0; line < lines; line++) {
      float larger = magnitudes[line];
      float angle = angles[line];
      float smaller = larger > 0 ? larger - Math.abs(angle) : larger + Math.abs(angle);
      magnitudes[line] = angle > 0 ? larger : smaller;
      angles[line] = angle > 0 ? smaller : larger;
    }
  }
}
