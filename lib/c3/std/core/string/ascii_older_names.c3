<* The spellings of `std::core::ascii` in C3 0.7.0. *>
module std::ascii;

macro bool in_range_m(c, start, len) => (uint)(c - start) < len;
macro bool is_lower_m(c) => ascii::@is_lower(c);
macro bool is_upper_m(c) => ascii::@is_upper(c);
macro bool is_digit_m(c) => ascii::@is_digit(c);
macro bool is_bdigit_m(c) => ascii::@is_bdigit(c);
macro bool is_odigit_m(c) => ascii::@is_odigit(c);
macro bool is_xdigit_m(c) => ascii::@is_xdigit(c);
macro bool is_alpha_m(c) => ascii::@is_alpha(c);
macro bool is_alnum_m(c) => ascii::@is_alnum(c);
macro bool is_print_m(c) => ascii::@is_print(c);
macro bool is_graph_m(c) => ascii::@is_graph(c);
macro bool is_punct_m(c) => ascii::@is_punct(c);
macro bool is_space_m(c) => ascii::@is_space(c);
macro bool is_blank_m(c) => ascii::@is_blank(c);
macro bool is_cntrl_m(c) => ascii::@is_cntrl(c);
macro to_lower_m(c) => ascii::@is_upper(c) ? c + 0x20 : c;
macro to_upper_m(c) => ascii::@is_lower(c) ? c - 0x20 : c;

fn bool in_range(char c, char start, char len) => in_range_m(c, start, len);
fn bool char.in_range(char c, char start, char len) => in_range_m(c, start, len);
fn bool uint.in_range(uint c, uint start, uint len) => in_range_m(c, start, len);

fn bool uint.is_lower(uint c) => is_lower_m(c);
fn bool uint.is_upper(uint c) => is_upper_m(c);
fn bool uint.is_digit(uint c) => is_digit_m(c);
fn bool uint.is_bdigit(uint c) => is_bdigit_m(c);
fn bool uint.is_odigit(uint c) => is_odigit_m(c);
fn bool uint.is_xdigit(uint c) => is_xdigit_m(c);
fn bool uint.is_alpha(uint c) => is_alpha_m(c);
fn bool uint.is_alnum(uint c) => is_alnum_m(c);
fn bool uint.is_print(uint c) => is_print_m(c);
fn bool uint.is_graph(uint c) => is_graph_m(c);
fn bool uint.is_punct(uint c) => is_punct_m(c);
fn bool uint.is_space(uint c) => is_space_m(c);
fn bool uint.is_blank(uint c) => is_blank_m(c);
fn bool uint.is_cntrl(uint c) => is_cntrl_m(c);
fn uint uint.to_lower(uint c) => to_lower_m(c);
fn uint uint.to_upper(uint c) => to_upper_m(c);
