// The test defines NAME, NUMBERS and TEXT, which differ with the library's language.
#include <stdio.h>

static int32_t twice(int32_t value) { return value * 2; }

int main(void) {
    NAME(Point) point = NAME(scale)((NAME(Point)){ 1.5f, 2 }, 4);
    printf("%d %d\n", (int)point.x, (int)point.y);
    printf("%d %d\n", NAME(next_color)(NAME(Color_GREEN)), NAME(apply)(twice, 5));
    int32_t values[] = { 1, 20, 300 };
    TEXT text = NAME(tail)((TEXT){ .ptr = "a library", .len = 9 }, 2);
    printf("%d %.*s\n", (int)NAME(total)((NUMBERS){ .ptr = values, .len = 3 }), (int)text.len, (char *)text.ptr);
    NAME(Shape) shape = NAME(make_shape)((TEXT){ .ptr = "wedge", .len = 5 });
    printf("%d %d %d %d\n", NAME(perimeter)(&shape), (int)shape.label.len, shape.measure(7), (int)sizeof shape);
}
