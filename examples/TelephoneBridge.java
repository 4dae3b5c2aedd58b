import io.primerate.ResamplerOptions;
import io.primerate.Structure;
import io.primerate.sound.PacketConverter;
import java.io.IOException;
import java.util.Map;
import javax.sound.sampled.AudioFormat;

/**
 * Bridges a call in 8 kHz mu-law and a voice model in 24 kHz PCM, 20 ms at a time. The caller is
 * standard input and output, and the model is an echo.
 */
public class TelephoneBridge {
  private static final int PACKET_BYTES = 160;

  public static void main(String[] args) throws IOException {
    Map<String, Object> options =
        ResamplerOptions.defaults().withStructure(Structure.LOW_DELAY).toProperties();
    AudioFormat line =
        new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false, options);
    AudioFormat model =
        new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, 24_000, 16, 1, 2, 24_000, false, options);

    // One converter each way for the whole call: its memory of the last packet hides the joint.
    PacketConverter toModel = PacketConverter.between(line, model);
    PacketConverter toLine = PacketConverter.between(model, line);

    byte[] packet = System.in.readNBytes(PACKET_BYTES);
    while (packet.length > 0) {
      byte[] heard = toModel.convert(packet);
      System.out.write(toLine.convert(heard));
      packet = System.in.readNBytes(PACKET_BYTES);
    }
    System.out.write(toLine.convert(toModel.finish()));
    System.out.write(toLine.finish());
    System.out.flush();
  }
}
