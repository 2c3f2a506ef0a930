<* The C library. This file has <stdio.h>. *>
module libc;

alias CFile = void*;
alias Fd = CInt;
alias SeekIndex = CLong;

const int EOF = -1;
const int SEEK_SET = 0;
const int SEEK_CUR = 1;
const int SEEK_END = 2;
const int _IOFBF = 0;
const int _IOLBF = env::WIN32 ? 0x40 : 1;
const int _IONBF = env::WIN32 ? 4 : 2;
const int BUFSIZ = 1024;
const int FOPEN_MAX = 20;
const int FILENAME_MAX = 1024;
const CInt STDIN_FD = 0;
const CInt STDOUT_FD = 1;
const CInt STDERR_FD = 2;

extern fn CFile fopen(ZString filename, ZString mode);
extern fn CFile freopen(ZString filename, ZString mode, CFile stream);
extern fn CFile tmpfile();
extern fn CInt fclose(CFile stream);
extern fn CInt fflush(CFile stream);
extern fn void setbuf(CFile stream, char* buffer);
extern fn void setvbuf(CFile stream, char* buf, CInt type, usz size);
extern fn void clearerr(CFile stream);
extern fn CInt feof(CFile stream);
extern fn CInt ferror(CFile stream);
extern fn void rewind(CFile stream);
extern fn CInt fgetpos(CFile stream, Fpos_t* pos);
extern fn CInt fsetpos(CFile stream, Fpos_t* pos);

extern fn usz fread(void* ptr, usz size, usz nmemb, CFile stream);
extern fn CInt fgetc(CFile stream);
extern fn CInt getc(CFile stream);
extern fn CInt getchar();
extern fn CInt ungetc(CInt c, CFile stream);
extern fn ZString fgets(char* string, CInt n, CFile stream);
extern fn ZString gets(char* buffer);
extern fn CInt scanf(ZString format, ...);
extern fn CInt fscanf(CFile stream, ZString format, ...);
extern fn CInt sscanf(char* buffer, ZString format, ...);

extern fn usz fwrite(void* ptr, usz size, usz nmemb, CFile stream);
extern fn CInt fputc(CInt c, CFile stream);
extern fn CInt putc(CInt c, CFile stream);
extern fn CInt putchar(CInt c);
extern fn CInt fputs(ZString string, CFile stream);
extern fn CInt puts(ZString str);
extern fn void perror(ZString string);
extern fn CInt printf(ZString format, ...);
extern fn CInt fprintf(CFile stream, ZString format, ...);
extern fn CInt sprintf(char* buffer, ZString format, ...);
extern fn CInt snprintf(char* buffer, usz size, ZString format, ...);

extern fn CInt remove(ZString filename);
extern fn CInt rename(ZString old_name, ZString new_name);
extern fn ZString tmpnam(char* buffer);
extern fn ZString tempnam(ZString dir, ZString prefix) @cname(env::WIN32 ??? "_tempnam" : "tempnam") @nodiscard;

module libc @if(env::POSIX);

extern CFile __stdin @cname("stdin");
extern CFile __stdout @cname("stdout");
extern CFile __stderr @cname("stderr");

macro CFile stdin() => __stdin;
macro CFile stdout() => __stdout;
macro CFile stderr() => __stderr;

struct Mbstate_t
{
	int __count;
	uint __value;
}

struct Fpos_t
{
	long __pos;
	Mbstate_t __state;
}

extern fn CFile fdopen(CInt fd, ZString mode);
extern fn CFile fmemopen(void* ptr, usz size, ZString mode);
extern fn Fd fileno(CFile stream);
extern fn CInt fseek(CFile stream, SeekIndex offset, CInt whence);
extern fn SeekIndex ftell(CFile stream);
extern fn isz getline(char** linep, usz* linecapp, CFile stream);
