package org.weftfst.internal.files;

import java.io.IOException;
import java.io.InputStream;

/** The kinds of file in which other programs keep machines, known by their first four bytes. */
public enum MachineFormat {
  OPENFST(0x7eb2fdd6),
  STTABLE(0x7eb2f35c),
  STLIST(0x0056515c),

  /** "HFST". */
  HFST(0x54534648),

  /** "##fo", of "##foma-net". */
  FOMA(0x6f662323),

  /** Anything else, such as text. */
  OTHER(0);

  /** The error for an archive where a machine is expected. The command line rewords it. */
  public static final String NOT_ONE_MACHINE =
      "is a FAR archive, not one machine; read it with FarArchive, and get a machine by its key";

  /** The first four bytes, as a little-endian number. */
  public final int magic;

  MachineFormat(int magic) {
    this.magic = magic;
  }

  /** Returns the format of a stream that can rewind, and leaves it unread. */
  public static MachineFormat of(InputStream in) throws IOException {
    for (MachineFormat format : values()) {
      int magic = format.magic;
      if (InputFiles.startsWith(
          in, magic & 0xff, (magic >> 8) & 0xff, (magic >> 16) & 0xff, magic >>> 24)) {
        return format;
      }
    }
    return OTHER;
  }

  /** Returns the format that a file's first four bytes stand for. */
  public static MachineFormat of(int magic) {
    for (MachineFormat format : values()) {
      if (format.magic == magic) {
        return format;
      }
    }
    return OTHER;
  }

  public boolean isArchive() {
    return this == STTABLE || this == STLIST;
  }

  /** Returns the error for a file of this format, where a single machine of another is expected. */
  public String refusal() {
    return switch (this) {
      case OPENFST -> "is an OpenFst binary machine, not text";
      case STTABLE, STLIST -> NOT_ONE_MACHINE;
      case HFST -> "is in HFST's binary format; hfst-fst2txt writes the AT&T text that Weft reads";
      case FOMA -> "is in foma's own format; its 'write att' writes the AT&T text that Weft reads";
      case OTHER -> "is not an OpenFst binary machine; one in text form must be compiled first";
    };
  }
}
