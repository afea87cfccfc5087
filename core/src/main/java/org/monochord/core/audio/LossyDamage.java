package org.monochord.core.audio;

import com.jcraft.jogg.Page;
import com.jcraft.jogg.SyncState;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Walks the frames, pages or boxes of a lossy file, since ffmpeg steps over a hole or an early end
 * and reports success. Each method refuses a hole, and returns what shows the file to be cut short.
 */
final class LossyDamage {
  private static final int[] MPEG1_KBITS = {
    0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0
  };
  private static final int[] MPEG2_KBITS = {
    0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0
  };
  private static final int[] MPEG1_HZ = {44_100, 48_000, 32_000, 0};
  private static final int FRAME_HEADER_BYTES = 7;
  private static final int READ_BYTES = 8192;

  /** Gives a frame's length in bytes from its first eight, or 0 if they start none. */
  @FunctionalInterface
  private interface Framing {
    int length(long header);
  }

  private LossyDamage() {}

  static Optional<String> ofMp3(Chunks file) throws IOException {
    return ofFrames(file, LossyDamage::mp3Length, statedFrames(file));
  }

  static Optional<String> ofAac(Chunks file) throws IOException {
    return ofFrames(
        file, header -> (header >>> 48 & 0xFFF6) == 0xFFF0 ? (int) (header >>> 21 & 0x1FFF) : 0, 0);
  }

  static Optional<String> ofOgg(Chunks file) throws IOException {
    InputStream in = file.stream();
    SyncState sync = new SyncState();
    sync.init();
    Page page = new Page();
    Map<Integer, Integer> nextPages = new HashMap<>();
    boolean ended = false;
    while (true) {
      int found = sync.pageout(page);
      if (found < 0 && !ended) {
        throw BadAudioException.damaged("it has a hole, where an Ogg page fails its checksum");
      }
      if (found > 0) {
        int number =
            ByteBuffer.wrap(page.header_base)
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt(page.header + 18);
        Integer expected = nextPages.put(page.serialno(), number + 1);
        if (expected != null && expected != number && page.bos() == 0) {
          throw BadAudioException.damaged("it has a hole, where an Ogg page is missing");
        }
        ended = page.eos() != 0;
      } else if (found == 0) {
        int offset = sync.buffer(READ_BYTES);
        int count = in.read(sync.data, offset, READ_BYTES);
        if (count < 0) {
          return ended ? Optional.empty() : Optional.of("its last Ogg page is missing");
        }
        sync.wrote(count);
      }
    }
  }

  static Optional<String> ofM4a(Chunks file) throws IOException {
    boolean indexed = false;
    for (long at = 0; at + 16 <= file.size(); ) {
      long size = file.unsigned(at, ByteOrder.BIG_ENDIAN);
      size = size == 1 ? file.read(at + 8, 8, ByteOrder.BIG_ENDIAN).getLong() : size;
      indexed |= file.tag(at + 4).equals("moov");
      if (size > file.size() - at && file.tag(at + 4).matches("mdat|moov|moof")) {
        return Optional.of("it holds less than its header promises");
      }
      at = size < 8 || size > file.size() ? file.size() : at + size;
    }
    return indexed ? Optional.empty() : Optional.of("its index is missing");
  }

  private static Optional<String> ofFrames(Chunks file, Framing framing, long stated)
      throws IOException {
    long at = 0;
    long frames = 0;
    for (int length; (length = lengthAt(file, at, framing)) > 0; at += length) {
      frames++;
    }
    // A free bit rate gives no lengths to walk by.
    if (frames > 0
        && at < file.size()
        && !file.tag(at).matches("(?s)(TAG|ID3).|APET|LYRI")
        && resumes(file, at, framing)) {
      throw BadAudioException.damaged("it has a hole after frame " + frames);
    }
    if (frames > 0 && frames < stated) {
      return Optional.of(
          "it holds " + frames + " of the " + stated + " frames that its header counts");
    }
    return at > file.size() ? Optional.of("it ends inside a frame") : Optional.empty();
  }

  /** Tells whether three frames in a row, or the file's last, follow somewhere. */
  private static boolean resumes(Chunks file, long from, Framing framing) throws IOException {
    InputStream in = file.stream();
    in.skipNBytes(from);
    long start = from;
    for (int next; (next = in.read()) >= 0; start++) {
      long at = start;
      int run = 0;
      for (int length;
          next == 0xFF && run < 3 && (length = lengthAt(file, at, framing)) > 0;
          at += length) {
        run++;
      }
      if (run == 3 || (run > 0 && at == file.size())) {
        return true;
      }
    }
    return false;
  }

  private static int lengthAt(Chunks file, long at, Framing framing) throws IOException {
    int length =
        at + 8 > file.size() ? 0 : framing.length(file.read(at, 8, ByteOrder.BIG_ENDIAN).getLong());
    return length < FRAME_HEADER_BYTES ? 0 : length;
  }

  private static int mp3Length(long header) {
    int bits = (int) (header >>> 32);
    int version = bits >>> 19 & 3;
    int hz = MPEG1_HZ[bits >>> 10 & 3] / (version == 3 ? 1 : version == 2 ? 2 : 4);
    int kbits = (version == 3 ? MPEG1_KBITS : MPEG2_KBITS)[bits >>> 12 & 15];
    boolean valid = (bits >>> 16 & 0xFFE6) == 0xFFE2 && version != 1 && hz > 0 && kbits > 0;
    return valid ? (version == 3 ? 144_000 : 72_000) * kbits / hz + (bits >>> 9 & 1) : 0;
  }

  /** Most encoders count the frames in a Xing or Info tag, inside the first. */
  private static long statedFrames(Chunks file) throws IOException {
    for (int at : new int[] {13, 21, 36}) {
      if (file.tag(at).matches("Xing|Info")
          && (file.unsigned(at + 4, ByteOrder.BIG_ENDIAN) & 1) == 1) {
        return file.unsigned(at + 8, ByteOrder.BIG_ENDIAN);
      }
    }
    return 0;
  }
}
