// Structs, loops, switches and arithmetic, with no generics, macros or library.

export const ARITHMETIC = {
  bl: {
    prelude: '',
    unit: (n, a, b) => `Body${n} :: struct {
    mass: s64;
    speed: f64;
    cells: [8]s32;
}

fill${n} :: fn (body: *Body${n}, seed: s64) {
    body.mass = seed * ${a} + ${b};
    body.speed = cast(f64) seed / ${a}.5;
    loop i := 0; i < body.cells.len; i += 1 {
        body.cells[i] = (i * ${b} + ${n}) % 97;
    }
}

step${n} :: fn (seed: s64) s64 {
    body: Body${n};
    fill${n}(&body, seed);
    total := body.mass;
    loop i := 0; i < 8; i += 1 {
        cell :: body.cells[i];
        if cell > ${a} && (total & 1) == 0 {
            total += cell * ${b};
        } else if cell == ${b} {
            continue;
        } else {
            total = (total << 1) ^ cell;
        }
    }
    switch total & 3 {
        0 { total += ${a}; }
        1 { total -= ${b}; }
        default { total += cast(s64) (body.speed * 2.0); }
    }
    return total % 1000003;
}
`,
  },
  btb: {
    prelude: '#import "Logger"\n',
    unit: (n, a, b) => `struct Body${n} {
    mass: i64;
    speed: f64;
    cells: i32[8];
}

fn fill${n}(body: Body${n}*, seed: i64) {
    body.mass = seed * ${a} + ${b};
    body.speed = cast<f64> seed / ${a}.5d;
    for i: 0..body.cells.len {
        body.cells[i] = (i * ${b} + ${n}) % 97;
    }
}

fn step${n}(seed: i64) -> i64 {
    body: Body${n};
    fill${n}(&body, seed);
    total := body.mass;
    for i: 0..8 {
        cell := body.cells[i];
        if cell > ${a} && (total & cast<i64> 1) == 0 {
            total += cell * ${b};
        } else if cell == ${b} {
            continue;
        } else {
            total = (total << 1) ^ cast<i64> cell;
        }
    }
    switch total & cast<i64> 3 {
        case 0: total += ${a};
        case 1: total -= ${b};
        case: total += cast<i64>(body.speed * 2.0d);
    }
    return total % 1000003;
}
`,
  },
  c3: {
    prelude: 'import std::io;\n',
    unit: (n, a, b) => `struct Body${n} {
    long mass;
    double speed;
    int[8] cells;
}

fn void fill${n}(Body${n} *body, long seed) {
    body.mass = seed * ${a} + ${b};
    body.speed = (double)seed / ${a}.5;
    for (int i = 0; i < 8; i += 1) {
        body.cells[i] = (i * ${b} + ${n}) % 97;
    }
}

fn long step${n}(long seed) {
    Body${n} body;
    fill${n}(&body, seed);
    long total = body.mass;
    for (int i = 0; i < 8; i += 1) {
        int cell = body.cells[i];
        if (cell > ${a} && (total & 1) == 0) {
            total += (long)(cell * ${b});
        } else if (cell == ${b}) {
            continue;
        } else {
            total = (total << 1) ^ cell;
        }
    }
    switch (total & 3) {
        case 0: total += ${a};
        case 1: total -= ${b};
        default: total += (long)(body.speed * 2.0);
    }
    return total % 1000003;
}
`,
  },
  c: {
    prelude: '#include <stdio.h>\n',
    unit: (n, a, b) => `typedef struct {
    long mass;
    double speed;
    int cells[8];
} Body${n};

void fill${n}(Body${n} *body, long seed) {
    body->mass = seed * ${a} + ${b};
    body->speed = (double)seed / ${a}.5;
    for (int i = 0; i < 8; i += 1) {
        body->cells[i] = (i * ${b} + ${n}) % 97;
    }
}

long step${n}(long seed) {
    Body${n} body = {0};
    fill${n}(&body, seed);
    long total = body.mass;
    for (int i = 0; i < 8; i += 1) {
        int cell = body.cells[i];
        if (cell > ${a} && (total & 1) == 0) {
            total += cell * ${b};
        } else if (cell == ${b}) {
            continue;
        } else {
            total = (total << 1) ^ cell;
        }
    }
    switch (total & 3) {
        case 0: total += ${a}; break;
        case 1: total -= ${b}; break;
        default: total += (long)(body.speed * 2.0);
    }
    return total % 1000003;
}
`,
  },
};
