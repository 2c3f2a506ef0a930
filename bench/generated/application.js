// Code as applications have it: containers, strings, formatted output, `defer`, generics and macros. Ten functions share a
// record type, so that the generics get a new instance about every 450 lines.

const UNITS_PER_RECORD = 10;
const recordOf = (n) => `Order${Math.floor(n / UNITS_PER_RECORD)}`;
const ifFirst = (n, text) => (n % UNITS_PER_RECORD === 0 ? text : '');

export const APPLICATION = {
  bl: {
    prelude: `#import "std/array"
#import "std/print"
#import "std/string"
#import "std/table"

Totals :: std.Table(s32, s64);

clamp_to :: fn (value: ?T, limit: T) T {
    if value > limit { return limit; }
    return value;
}

dearest :: fn (orders: []?T) *T {
    best := &orders[0];
    loop i := 1; i < orders.len; i += 1 {
        if orders[i].price > best.price { best = &orders[i]; }
    }
    return best;
}
`,
    unit: (n, a, b) => `${ifFirst(n, `${recordOf(n)} :: struct { item: s32; price: s64; note: string_view; }`)}

collect${n} :: fn (orders: *[..]${recordOf(n)}, seed: s64) {
    loop i := 0; i < 6; i += 1 {
        price :: clamp_to((seed + i * ${a}) % 1000, 900);
        array_push(orders, ${recordOf(n)}.{ i % 4, price, "order ${n}" });
    }
}

describe${n} :: fn (text: *string, order: *${recordOf(n)}) {
    std.str_append(text, order.note);
    if order.price > ${b} {
        std.str_append(text, ", dear");
    }
    if order.item < 0 {
        print("'%' has item % at %\\n", order.note, order.item, order.price);
    }
}

step${n} :: fn (seed: s64) s64 {
    orders: [..]${recordOf(n)};
    defer array_terminate(&orders);
    collect${n}(&orders, seed);

    totals: Totals;
    defer std.tbl_terminate(&totals);
    loop i := 0; i < orders.len; i += 1 {
        order :: &orders[i];
        known :: std.tbl_lookup_ptr(&totals, order.item);
        if known {
            @known += order.price;
        } else {
            std.tbl_insert(&totals, order.item, order.price);
        }
    }

    text: string;
    defer std.str_delete(&text);
    best :: dearest(orders);
    describe${n}(&text, best);
    total, _ :: std.tbl_lookup(&totals, best.item);
    return (total * ${b} + text.len + seed) % 1000003;
}
`,
  },
  btb: {
    prelude: `#import "Logger"
#import "Array"
#import "Map"
#import "String"

#macro CLAMP_TO(name, limit)
    if name > limit
        name = limit;
#endmacro

fn dearest<T>(orders: T[]) -> T* {
    best := &orders[0];
    for i: 1..orders.len {
        if orders[i].price > best.price
            best = &orders[i];
    }
    return best;
}
`,
    unit: (n, a, b) => `${ifFirst(n, `struct ${recordOf(n)} { item: i32; price: i64; note: char[]; }`)}

fn collect${n}(orders: Array<${recordOf(n)}>*, seed: i64) {
    for i: 0..6 {
        price := (seed + i * ${a}) % 1000;
        CLAMP_TO(price, 900)
        orders.add(${recordOf(n)}{ i % 4, price, "order ${n}" });
    }
}

fn describe${n}(text: StringBuilder*, order: ${recordOf(n)}*) {
    text.append(order.note);
    if order.price > ${b} {
        text.append(", dear");
    }
    if order.item < 0 {
        log("'", order.note, "' has item ", order.item, " at ", order.price);
    }
}

fn step${n}(seed: i64) -> i64 {
    orders: Array<${recordOf(n)}>;
    defer orders.cleanup();
    collect${n}(&orders, seed);

    totals: Map<i64, i64>;
    defer totals.cleanup();
    for order: orders.sliced() {
        known := totals.find(order.item);
        if known {
            *known += order.price;
        } else {
            totals.set(order.item, order.price);
        }
    }

    text: StringBuilder;
    defer text.cleanup();
    best := dearest<${recordOf(n)}>(orders.sliced());
    describe${n}(&text, best);
    result := (totals.get(best.item) * ${b} + text.size() + seed) % 1000003;
    return result;
}
`,
  },
  c3: {
    prelude: `import std::io, std::collections::list, std::collections::map;

macro clamp_to(value, limit) => value > limit ? limit : value;

macro dearest(orders) {
    var best = &orders[0];
    foreach (&order : orders[1..]) {
        if (order.price > best.price) best = order;
    }
    return best;
}
`,
    unit: (n, a, b) => `${ifFirst(n, `struct ${recordOf(n)} { int item; long price; String note; }`)}

fn void collect${n}(List{${recordOf(n)}}* orders, long seed) {
    for (int i = 0; i < 6; i++) {
        long price = clamp_to((seed + (long)(i * ${a})) % 1000, 900);
        orders.push({ i % 4, price, "order ${n}" });
    }
}

fn void describe${n}(DString* text, ${recordOf(n)}* order) {
    text.append(order.note);
    if (order.price > ${b}) {
        text.append(", dear");
    }
    if (order.item < 0) {
        io::printfn("'%s' has item %d at %d", order.note, order.item, order.price);
    }
}

fn long step${n}(long seed) {
    List{${recordOf(n)}} orders;
    defer orders.free();
    collect${n}(&orders, seed);

    HashMap{int, long} totals;
    defer totals.free();
    foreach (&order : orders) {
        if (try known = totals.get_ref(order.item)) {
            *known += order.price;
        } else {
            totals.set(order.item, order.price);
        }
    }

    DString text = dstring::new(mem);
    defer text.free();
    ${recordOf(n)}* best = dearest(orders.array_view());
    describe${n}(&text, best);
    return (totals[best.item]!! * ${b} + (long)text.len() + seed) % 1000003;
}
`,
  },
};
