// Descriptors, sockets and shared libraries.
module libc @if(env::POSIX);

alias Pid_t = int;
alias Uid_t = uint;
alias Gid_t = uint;

extern fn isz read(Fd fd, void* buf, usz nbyte);
extern fn isz write(Fd fd, void* buffer, usz count);
extern fn CInt close(CInt fd);
extern fn CInt isatty(Fd fd);
extern fn CInt ioctl(CInt fd, ulong request, ...);
extern fn isz readlink(ZString pathname, char* buf, usz bufsize);
extern fn CInt getpagesize();
extern fn CInt get_nprocs();
extern fn CInt get_nprocs_conf();

const CInt SHUT_RD = 0;
const CInt SHUT_WR = 1;
const CInt SHUT_RDWR = 2;

extern fn isz recv(Fd socket, void* buffer, usz length, CInt flags);
extern fn isz send(Fd socket, void* buffer, usz length, CInt flags);
extern fn CInt shutdown(Fd sockfd, CInt how);

const int RTLD_LAZY = 0x1;
const int RTLD_NOW = 0x2;
const int RTLD_LOCAL = 0;
const int RTLD_GLOBAL = 0x100;
const int RTLD_NODELETE = 0x1000;

extern fn void* dlopen(ZString path, int flags);
extern fn void* dlsym(void* handle, ZString symbol);
extern fn CInt dlclose(void* handle);
