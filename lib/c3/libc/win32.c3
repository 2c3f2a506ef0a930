// What Microsoft's C library has under other names.
module libc @if(env::WIN32);

alias Fpos_t = long;

const CInt SIGBREAK = 21;

extern fn CFile __acrt_iob_func(CInt index);

macro CFile stdin() => __acrt_iob_func(STDIN_FD);
macro CFile stdout() => __acrt_iob_func(STDOUT_FD);
macro CFile stderr() => __acrt_iob_func(STDERR_FD);

extern fn CFile fdopen(Fd fd, ZString mode) @cname("_fdopen");
extern fn Fd fileno(CFile stream) @cname("_fileno");
extern fn CInt close(Fd fd) @cname("_close");
extern fn CInt isatty(Fd fd) @cname("_isatty");
extern fn CInt fseek(CFile stream, long offset, CInt whence) @cname("_fseeki64");
extern fn long ftell(CFile stream) @cname("_ftelli64");
extern fn CFile _wfopen(WString filename, WString mode);
extern fn CFile _wfreopen(WString filename, WString mode, CFile stream);
extern fn CInt _wremove(WString filename);
extern fn CInt _read(Fd fd, void* buffer, CUInt count);
extern fn CInt _write(Fd fd, void* buffer, CUInt count);
extern fn void* _aligned_malloc(usz size, usz alignment);
extern fn void* _aligned_realloc(void* block, usz size, usz alignment);
extern fn void _aligned_free(void* block);
extern fn CInt _gmtime64_s(Tm* buf, Time_t* timer);
extern fn CInt _localtime64_s(Tm* buf, Time_t* timer);
extern fn CInt _setjmp(JmpBuf* buffer, void* frame);

fn isz read(Fd fd, void* buffer, usz buffer_size) => _read(fd, buffer, (CUInt)buffer_size);
fn isz write(Fd fd, void* buffer, usz count) => _write(fd, buffer, (CUInt)count);
fn Tm* gmtime_r(Time_t* timer, Tm* buf) => _gmtime64_s(buf, timer) ? null : buf;
fn Tm* localtime_r(Time_t* timer, Tm* buf) => _localtime64_s(buf, timer) ? null : buf;
macro CInt setjmp(JmpBuf* buffer) => _setjmp(buffer, null);
