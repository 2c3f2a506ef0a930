// <string.h>
module libc;

extern fn void* memchr(void* str, CInt c, usz n);
extern fn CInt memcmp(void* buf1, void* buf2, usz count);
extern fn void* memcpy(void* dest, void* src, usz n);
extern fn void* memmove(void* dest, void* src, usz n);
extern fn void* memset(void* dest, CInt value, usz n);

extern fn usz strlen(ZString str);
extern fn ZString strdup(ZString s);
extern fn ZString strcpy(ZString dst, ZString src);
extern fn char* strncpy(char* dst, char* src, usz n);
extern fn ZString strcat(ZString dest, ZString src);
extern fn ZString strncat(char* dest, char* src, usz n);
extern fn CInt strcmp(ZString str1, ZString str2);
extern fn CInt strncmp(char* str1, char* str2, usz n);
extern fn CInt strcoll(ZString str1, ZString str2);
extern fn usz strxfrm(char* dest, ZString src, usz n);
extern fn char* strchr(char* str, CInt c);
extern fn char* strrchr(ZString str, CInt c);
extern fn char* strstr(ZString haystack, ZString needle);
extern fn char* strpbrk(ZString str1, ZString str2);
extern fn usz strspn(ZString str1, ZString str2);
extern fn usz strcspn(ZString str1, ZString str2);
extern fn ZString strtok(ZString str, ZString delim);
extern fn ZString strerror(CInt errn);
