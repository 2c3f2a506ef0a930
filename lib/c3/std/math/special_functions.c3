// The numerical methods behind the distributions.
module std::math::distributions @private;
import std::math;

const int MAX_TERMS @local = 100_000;
const double PRECISION @local = 1e-15;

fn double ln_beta(double a, double b) => math::lgamma(a) + math::lgamma(b) - math::lgamma(a + b);
fn double beta_function(double a, double b) => math::exp(ln_beta(a, b));

<* `factor * ln(x)`, taking 0 * ln(0) as 0. *>
fn double times_ln(double factor, double x) => factor == 0 ? 0 : factor * math::ln(x);

<* first + a1 / (b1 + a2 / (b2 + ...)) by Lentz's method. The body gives the terms, from number 1. *>
macro double @continued_fraction(double first; @body(int n, double* a, double* b)) @local
{
	const double TINY = 1e-300;
	double value = first ?: TINY;
	double upper = value;
	double lower = 0;
	for (int n = 1; n < MAX_TERMS; n++)
	{
		double a;
		double b;
		@body(n, &a, &b);
		lower = 1 / (b + a * lower ?: TINY);
		upper = b + a / upper ?: TINY;
		value *= upper * lower;
		if (math::abs(upper * lower - 1) < PRECISION) break;
	}
	return value;
}

<* The regularized incomplete beta function. *>
fn double incomplete_beta(double x, double a, double b)
{
	if (x <= 0 || x >= 1) return x <= 0 ? 0 : 1;
	// The fraction converges fast only on this side of the peak.
	if (x > (a + 1) / (a + b + 2)) return 1 - incomplete_beta(1 - x, b, a);
	double fraction = @continued_fraction(1; int n, double* numerator, double* denominator)
	{
		double m = (double)(n / 2);
		*numerator = (n % 2 ? -(a + m) * (a + b + m) : m * (b - m)) * x / ((a + n - 1) * (a + n));
		*denominator = 1;
	};
	return math::exp(a * math::ln(x) + b * math::ln(1 - x) - ln_beta(a, b)) / (a * fraction);
}

<* The regularized lower incomplete gamma function. *>
fn double lower_incomplete_gamma(double s, double x)
{
	if (x <= 0) return 0;
	double scale = math::exp(s * math::ln(x) - x - math::lgamma(s));
	if (x < s + 1)
	{
		double sum = 0;
		for (double term = 1 / s, double k = s + 1; term > sum * PRECISION; term *= x / k, k += 1) sum += term;
		return scale * sum;
	}
	double fraction = @continued_fraction(x + 1 - s; int n, double* numerator, double* denominator)
	{
		*numerator = n * (s - n);
		*denominator = x + 1 - s + 2.0 * n;
	};
	return 1 - scale / fraction;
}

<* The x where the cdf reaches `p`, by bisection. `least` is where the distribution starts. *>
fn double find_quantile(ContinuousDistribution distribution, double least, double p)
{
	if (p <= 0 || p >= 1) return p <= 0 ? least : double.inf;
	double low = math::max(least, -1.0);
	double high = 1;
	while (low < 0 && low > -1e300 && distribution.cdf(low) > p) low *= 2;
	while (high < 1e300 && distribution.cdf(high) < p) high *= 2;
	while (true)
	{
		double middle = (low + high) / 2;
		double reached = distribution.cdf(middle);
		if (reached == p || middle == low || middle == high) return middle;
		*(reached < p ? &low : &high) = middle;
	}
}

<* The least count, up to `most`, where the cdf reaches `p`. *>
fn int find_count(DiscreteDistribution distribution, int most, double p)
{
	int low = 0;
	int high = 1;
	while (high < most && distribution.cdf(high) < p) high = high.sat_add(high);
	for (high = min(high, most); low < high;)
	{
		int middle = low + (high - low) / 2;
		bool is_reached = distribution.cdf(middle) >= p;
		if (is_reached) high = middle;
		if (!is_reached) low = middle + 1;
	}
	return low;
}

<* Strictly between 0 and 1, so that every quantile of it is finite. *>
fn double draw_probability(Random rand) => random::next_double(rand) ?: math::DOUBLE_EPSILON;

<* By the Box-Muller transform. *>
fn double draw_normal(Random rand)
{
	double radius = math::sqrt(-2 * math::ln(draw_probability(rand)));
	return radius * math::cos(2 * math::PI * draw_probability(rand));
}

<* By Marsaglia and Tsang's method for the gamma distribution. *>
fn double draw_chi_squared(double k, Random rand)
{
	if (k < 2) return draw_chi_squared(k + 2, rand) * math::pow(draw_probability(rand), 2 / k);
	double d = k / 2 - 1.0 / 3;
	while (true)
	{
		double x = draw_normal(rand);
		double v = math::pow(1 + x / math::sqrt(9 * d), 3);
		if (v > 0 && math::ln(draw_probability(rand)) < x * x / 2 + d - d * v + d * math::ln(v)) return 2 * d * v;
	}
}
