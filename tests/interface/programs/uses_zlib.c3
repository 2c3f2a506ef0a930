module app @link("z");
import std::io, zlib;

fn void main()
{
    String text = "to and fro, to and fro, to and fro, to and fro";
    char[128] packed;
    Z_stream stream;
    zlib::deflateInit(&stream, zlib::Z_BEST_COMPRESSION);
    stream.next_in = text.ptr;
    stream.avail_in = (uint)text.len;
    stream.next_out = &packed;
    stream.avail_out = packed.len;
    bool ended = zlib::deflate(&stream, zlib::Z_FINISH) == zlib::Z_STREAM_END;
    zlib::deflateEnd(&stream);

    char[128] restored;
    ULongf length = restored.len;
    int status = zlib::uncompress(&restored, &length, &packed, stream.total_out);
    io::printfn("%s %s %s", ended, status == zlib::Z_OK, stream.total_out < length);
    io::printn((String)restored[:length]);
    io::printn(zlib::crc32(0, "123456789", 9));
}
