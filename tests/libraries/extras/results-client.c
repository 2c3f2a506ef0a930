#include <stdio.h>

int main(void) {
    divide_results division = divide(17, 5);
    BlSlice_char word = first_word((BlSlice_char){ 9, "two words" }).result0;
    BlSlice_char message = first_word((BlSlice_char){ 3, "one" }).result1->msg;
    Array_of_s32 numbers = { 0 };
    string text = { 0 };
    printf("%d %d %.*s ", division.quotient, division.remainder, (int)word.len, word.ptr);
    printf("%.*s %d %d\n", (int)message.len, message.ptr, all_access(), (int)length(&numbers, &text));
}
