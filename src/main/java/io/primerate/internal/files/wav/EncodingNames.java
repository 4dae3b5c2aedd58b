package io.primerate.internal.files.wav;

/** The names of the compressed encodings that are met in WAV files. */
final class EncodingNames {
  private EncodingNames() {}

  /** The name that belongs to a format code. */
  static String of(int code) {
    return switch (code) {
      case 0x02 -> "MS ADPCM";
      case 0x08, 0x2001 -> "DTS";
      case 0x0A -> "WMA Voice";
      case 0x10, 0x17 -> "OKI or Dialogic ADPCM";
      case 0x14 -> "G.723 ADPCM";
      case 0x20 -> "Yamaha ADPCM";
      case 0x22 -> "TrueSpeech";
      case 0x31, 0x32, 0x1500 -> "GSM 6.10";
      case 0x38 -> "NMS ADPCM";
      case 0x40 -> "G.721 ADPCM";
      case 0x42, 0x111, 0xA100 -> "G.723.1";
      case 0x45, 0x64 -> "G.726 ADPCM";
      case 0x50 -> "MPEG layer 1 or 2";
      case 0x55 -> "MP3";
      case 0x57, 0x58, 0x7A21, 0x7A22 -> "AMR";
      case 0x61, 0x62 -> "Duck ADPCM";
      case 0x65, 0x28F -> "G.722";
      case 0x69 -> "Xbox ADPCM";
      case 0x83, 0x133, 0x2222 -> "G.729";
      case 0x92, 0x2000 -> "AC-3";
      case 0xFF, 0x1600, 0x1602, 0x1610, 0x706D, 0xA106 -> "AAC";
      case 0x130 -> "ACELP.net";
      case 0x160, 0x161, 0x162, 0x163 -> "WMA";
      case 0x165, 0x166 -> "XMA";
      case 0x200 -> "Creative ADPCM";
      case 0x270 -> "ATRAC3";
      case 0x28E -> "Siren";
      case 0x5346 -> "Flash ADPCM";
      case 0x566F, 0x674F, 0x6750, 0x6751, 0x676F, 0x6770, 0x6771 -> "Vorbis";
      case 0x704F -> "Opus";
      case 0xA109 -> "Speex";
      case 0xF1AC -> "FLAC";
      default -> "an unknown encoding";
    };
  }
}
