macro int forever(int n) => forever(n); // error: nested more than

const FIRST = SECOND;
const SECOND = FIRST; // error: in terms of itself

fn void main() => forever(1);
