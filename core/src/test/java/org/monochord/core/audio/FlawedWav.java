package org.monochord.core.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.monochord.core.signal.Signal;

/** The ways in which recorders and taggers get a mono WAV file wrong. */
enum FlawedWav {
  ID3_IN_FRONT,
  ODD_CHUNK_WITHOUT_PAD,
  /** The recorder died some time after it last wrote the header. */
  STALE_LENGTH,
  /** The recorder wrote the header first, and died. */
  PLANNED_LENGTH,
  WRONG_BLOCK_SIZE,
  /** 24 bits as arecord's S24_LE has them. */
  LOW_BYTES_OF_FOUR;

  /** Writes a sound of 16 bits with this flaw. */
  Path write(Path folder, Signal sound) throws IOException {
    int width = this == LOW_BYTES_OF_FOUR ? 4 : 2;
    int statedFrames =
        switch (this) {
          case STALE_LENGTH -> sound.frames() * 2 / 3;
          case PLANNED_LENGTH -> sound.frames() * 8;
          default -> sound.frames();
        };
    int extra = this == ODD_CHUNK_WITHOUT_PAD ? 8 + 603 : 0;
    ByteBuffer wav = ByteBuffer.allocate(1000 + width * sound.frames());
    if (this == ID3_IN_FRONT) {
      wav.put("ID3\3\0\0".getBytes(US_ASCII)).putInt(32).put(new byte[32]);
    }
    wav.order(ByteOrder.LITTLE_ENDIAN);
    chunk(wav, "RIFF", 36 + extra + width * statedFrames).put("WAVE".getBytes(US_ASCII));
    if (extra > 0) {
      chunk(wav, "bext", extra - 8).put("x".repeat(extra - 8).getBytes(US_ASCII));
    }
    chunk(wav, "fmt ", 16).putShort((short) 1).putShort((short) 1);
    wav.putInt(sound.rateHz()).putInt(width * sound.rateHz());
    wav.putShort((short) (this == WRONG_BLOCK_SIZE ? 4 : width));
    wav.putShort((short) (width == 4 ? 24 : 16));
    chunk(wav, "data", width * statedFrames);
    for (double sample : sound.channel(0)) {
      if (width == 4) {
        wav.putInt((int) Math.scalb(sample, 23));
      } else {
        wav.putShort((short) Math.scalb(sample, 15));
      }
    }
    return Files.write(folder.resolve("flawed.wav"), Arrays.copyOf(wav.array(), wav.position()));
  }

  private static ByteBuffer chunk(ByteBuffer wav, String name, int size) {
    return wav.put(name.getBytes(US_ASCII)).putInt(size);
  }
}
