// <sys/stat.h>
module libc;

alias Off_t = $typefrom(env::WIN32 ? int.typeid : long.typeid);

const S_IFMT = 0o170000;
const S_IFIFO = 0o010000;
const S_IFCHR = 0o020000;
const S_IFDIR = 0o040000;
const S_IFBLK = 0o060000;
const S_IFREG = 0o100000;
const S_IFLNK = 0o120000;
const S_IFSOCK = 0o140000;
const S_ISUID = 0o4000;
const S_ISGID = 0o2000;
const S_ISVTX = 0o1000;
const S_IRUSR = 0o400;
const S_IWUSR = 0o200;
const S_IXUSR = 0o100;

macro bool libc_S_ISTYPE(value, mask) @builtin => value & S_IFMT == mask;

module libc @if(env::LINUX);

alias Dev_t = ulong;
alias Ino_t = ulong;
alias Ino64_t = ulong;
alias Mode_t = uint;
alias Nlink_t = $typefrom(env::X86_64 ? ulong.typeid : uint.typeid);
alias Blksize_t = $typefrom(env::X86_64 ? long.typeid : int.typeid);
alias Blkcnt_t = long;
alias Blkcnt64_t = long;

struct Stat
{
	Dev_t st_dev;
	Ino_t st_ino;
	Nlink_t st_nlink @if(env::X86_64);
	Mode_t st_mode;
	Nlink_t st_nlink @if(!env::X86_64);
	Uid_t st_uid;
	Gid_t st_gid;
	Dev_t st_rdev;
	Dev_t padding @if(!env::X86_64);
	Off_t st_size;
	Blksize_t st_blksize;
	Blkcnt_t st_blocks;
	Time_t st_atime;
	long st_atime_nsec;
	Time_t st_mtime;
	long st_mtime_nsec;
	Time_t st_ctime;
	long st_ctime_nsec;
	long[env::X86_64 ? 3 : 1] reserved;
}

extern fn CInt stat(ZString path, Stat* stat);
extern fn CInt lstat(ZString path, Stat* stat);
