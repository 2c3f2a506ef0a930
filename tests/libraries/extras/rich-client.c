#include <stdio.h>

int main(void) {
    rich__counter += 10;
    printf("%d %d %d\n", rich__count_up(), rich__number(42).whole, (int)rich__sum_reals((rich__Reals){ { 1.5f, 2.5f } }));
    rich__Header header;
    rich__fill_header(&header);
    printf("%d %d %d %d\n", (int)sizeof header, rich__header_length(header), rich__spaced().second, rich__wide.value);
    rich__Event event = rich__event();
    i32_array3 reversed = rich__reverse((i32_array3){ { 1, 2, 3 } });
    printf("%d %d %d %d\n", event.key, rich__Event__area(&event), event.grid[2][1], reversed.items[0]);
    int32_t half;
    bool succeeds = rich__halve(&half, 8) == NULL && rich__huge() >> 100 == 1;
    printf("%d %d %s %d\n", rich__highest(), (int)rich__double_distance(2.5), succeeds ? "true" : "false", half);
}
