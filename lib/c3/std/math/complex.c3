module std::math;

alias Complex = ComplexNumber{double};
alias Complexf = ComplexNumber{float};
alias I @builtin = complex::IMAGINARY{double};
alias I_F @builtin = complex::IMAGINARY{float};
alias IMAGINARY @builtin = complex::IMAGINARY{double};
alias IMAGINARYF @builtin = complex::IMAGINARY{float};
alias COMPLEX_IDENTITY @builtin = complex::IDENTITY{double};
alias COMPLEXF_IDENTITY @builtin = complex::IDENTITY{float};

<*
 Complex numbers.
 @require Real.kindof == FLOAT : "A complex number is made of floating-point numbers"
*>
module std::math::complex <Real>;
import std::io;

<* `r` is the real part and `c` the imaginary one. *>
union ComplexNumber (Printable)
{
	struct
	{
		Real r, c;
	}
	Real[<2>] v;
}

const ComplexNumber IDENTITY = { 1, 0 };
const ComplexNumber IMAGINARY = { 0, 1 };

macro ComplexNumber of(Real r, Real c) @private => { r, c };

macro ComplexNumber ComplexNumber.add(self, ComplexNumber b) @operator(+) => of(self.r + b.r, self.c + b.c);
macro ComplexNumber ComplexNumber.add_this(&self, ComplexNumber b) @operator(+=) => *self = self.add(b);
macro ComplexNumber ComplexNumber.add_real(self, Real r) @operator_s(+) => of(self.r + r, self.c);
<* Adds `b` to both the real and the imaginary part. *>
macro ComplexNumber ComplexNumber.add_each(self, Real b) => of(self.r + b, self.c + b);
macro ComplexNumber ComplexNumber.sub(self, ComplexNumber b) @operator(-) => of(self.r - b.r, self.c - b.c);
macro ComplexNumber ComplexNumber.sub_this(&self, ComplexNumber b) @operator(-=) => *self = self.sub(b);
macro ComplexNumber ComplexNumber.sub_real(self, Real r) @operator(-) => of(self.r - r, self.c);
<* `r - self`. *>
macro ComplexNumber ComplexNumber.sub_real_inverse(self, Real r) @operator_r(-) => of(r - self.r, 0 - self.c);
macro ComplexNumber ComplexNumber.sub_each(self, Real b) => of(self.r - b, self.c - b);
macro ComplexNumber ComplexNumber.scale(self, Real r) @operator_s(*) => of(self.r * r, self.c * r);
macro ComplexNumber ComplexNumber.div_real(self, Real r) @operator(/) => of(self.r / r, self.c / r);
<* `r / self`. *>
macro ComplexNumber ComplexNumber.div_real_inverse(self, Real r) @operator_r(/) => of(r, 0).div(self);
macro ComplexNumber ComplexNumber.negate(self) @operator(-) => of(-self.r, -self.c);
macro ComplexNumber ComplexNumber.conjugate(self) => of(self.r, -self.c);
macro ComplexNumber ComplexNumber.inverse(self) => self.conjugate().div_real(self.r * self.r + self.c * self.c);

macro ComplexNumber ComplexNumber.mul(self, ComplexNumber b) @operator(*)
{
	return of(self.r * b.r - self.c * b.c, self.r * b.c + self.c * b.r);
}

macro ComplexNumber ComplexNumber.div(self, ComplexNumber b) @operator(/)
{
	return self.mul(b.conjugate()).div_real(b.r * b.r + b.c * b.c);
}

macro bool ComplexNumber.equals(self, ComplexNumber b) @operator(==) => self.r == b.r && self.c == b.c;
macro bool ComplexNumber.equals_real(self, Real r) @operator_s(==) => self.r == r && self.c == 0;
macro bool ComplexNumber.not_equals(self, ComplexNumber b) @operator(!=) => !self.equals(b);

fn usz? ComplexNumber.to_format(&self, Formatter* f) @dynamic => f.printf("%g%+gi", self.r, self.c);
