package org.monochord.core.audio;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import com.jcraft.jogg.SyncState;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import java.io.IOException;
import java.io.InputStream;

/**
 * The first Vorbis stream of an Ogg file, through JOrbis, as floats with no rounding to 16 bits.
 */
final class VorbisReader {
  private static final int READ_BYTES = 8192;
  private static final int HEADER_PACKETS = 3;
  private static final int MAX_BLOCK_FRAMES = 8192;

  private final SampleSink sink;
  private final StreamState stream = new StreamState();
  private final Info info = new Info();
  private final Comment comment = new Comment();
  private final DspState dsp = new DspState();
  private final Block vorbisBlock = new Block(dsp);
  private final float[][][] pcm = new float[1][][];
  private int[] offsets = new int[0];
  private double[][] block = new double[0][];
  private int packets;
  private long frames;

  VorbisReader(SampleSink sink) {
    this.sink = sink;
  }

  void decode(InputStream in) throws IOException {
    try {
      decodePages(in);
    } catch (RuntimeException e) {
      throw BadAudioException.damaged("its Vorbis stream cannot be decoded");
    }
  }

  private void decodePages(InputStream in) throws IOException {
    SyncState sync = new SyncState();
    sync.init();
    info.init();
    comment.init();
    Page page = new Page();
    boolean started = false;
    while (true) {
      int found = sync.pageout(page);
      if (found < 0) {
        throw BadAudioException.damaged("an Ogg page fails its checksum");
      }
      if (found == 0) {
        int offset = sync.buffer(READ_BYTES);
        int count = in.read(sync.data, offset, READ_BYTES);
        if (count < 0) {
          throw BadAudioException.cutShort("its last Ogg page is missing");
        }
        sync.wrote(count);
        continue;
      }
      if (!started) {
        stream.init(page.serialno());
        started = true;
      }
      if (stream.pagein(page) == 0) {
        boolean last = page.eos() != 0;
        decodePackets(last ? page.granulepos() : Long.MAX_VALUE);
        if (last) {
          break;
        }
      }
    }
    if (packets < HEADER_PACKETS) {
      throw BadAudioException.cutShort("it ends inside its header");
    }
  }

  private void decodePackets(long totalFrames) throws IOException {
    Packet packet = new Packet();
    for (int found = stream.packetout(packet); found != 0; found = stream.packetout(packet)) {
      if (found < 0) {
        throw BadAudioException.damaged("an Ogg page is missing");
      }
      if (packets < HEADER_PACKETS) {
        readHeader(packet);
      } else {
        // JOrbis trims the wrong end of a short stream; without these marks it trims nothing.
        packet.granulepos = -1;
        packet.e_o_s = 0;
        if (vorbisBlock.synthesis(packet) == 0) {
          dsp.synthesis_blockin(vorbisBlock);
        }
        drain(totalFrames);
      }
    }
  }

  private void readHeader(Packet packet) throws IOException {
    if (info.synthesis_headerin(comment, packet) < 0) {
      throw BadAudioException.unsupported("an Ogg codec other than Vorbis");
    }
    packets++;
    if (packets == HEADER_PACKETS) {
      sink.start(info.rate, info.channels, 0);
      dsp.synthesis_init(info);
      vorbisBlock.init(dsp);
      offsets = new int[info.channels];
      block = new double[info.channels][MAX_BLOCK_FRAMES];
    }
  }

  private void drain(long totalFrames) throws IOException {
    int ready = dsp.synthesis_pcmout(pcm, offsets);
    int count = (int) Math.max(0, Math.min(ready, totalFrames - frames));
    for (int c = 0; c < block.length; c++) {
      for (int i = 0; i < count; i++) {
        block[c][i] = pcm[0][c][offsets[c] + i];
      }
    }
    sink.accept(block, count);
    frames += count;
    dsp.synthesis_read(ready);
  }
}
