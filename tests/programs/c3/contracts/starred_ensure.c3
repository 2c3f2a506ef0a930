// panics: return % 2 == 0
/**
 * Doubles, badly.
 * @ensure return % 2 == 0
 */
fn usz twice(usz n) => n + 2;

fn void main(String[] args) => twice(args.len);
