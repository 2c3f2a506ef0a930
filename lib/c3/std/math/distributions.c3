<* Probability distributions: density or mass, cumulative probability, its inverse, and random draws. *>
module std::math::distributions;
import std::math;

interface Distribution
{
	fn double mean();
	fn double variance();
}

interface ContinuousDistribution : Distribution
{
	fn double pdf(double x);
	fn double cdf(double x);
	fn double quantile(double p);
	fn double random(Random rand);
}

interface DiscreteDistribution : Distribution
{
	fn double pmf(int k);
	fn double cdf(int k);
	fn int quantile(double p);
	fn int random(Random rand);
}

struct UniformDist (ContinuousDistribution)
{
	double a;
	double b;
}

<* @require b > a : "The interval must not be empty" *>
fn UniformDist uniform(double a, double b) => { a, b };

fn double UniformDist.mean(&self) @dynamic => (self.a + self.b) / 2;
fn double UniformDist.variance(&self) @dynamic => math::sqr(self.b - self.a) / 12;
fn double UniformDist.pdf(&self, double x) @dynamic => x < self.a || x > self.b ? 0 : 1 / (self.b - self.a);
fn double UniformDist.cdf(&self, double x) @dynamic => math::clamp((x - self.a) / (self.b - self.a), 0, 1);
fn double UniformDist.quantile(&self, double p) @dynamic => self.a + p * (self.b - self.a);
fn double UniformDist.random(&self, Random rand) @dynamic => self.quantile(random::next_double(rand));

struct NormalDist (ContinuousDistribution)
{
	double mu;
	double sigma;
}

<* @require sigma > 0 : "The deviation must be positive" *>
fn NormalDist normal(double mu = 0.0, double sigma = 1.0) => { mu, sigma };

fn double NormalDist.mean(&self) @dynamic => self.mu;
fn double NormalDist.variance(&self) @dynamic => self.sigma * self.sigma;

fn double NormalDist.pdf(&self, double x) @dynamic
{
	return math::exp(-math::sqr((x - self.mu) / self.sigma) / 2) / (self.sigma * math::sqrt(2 * math::PI));
}

fn double NormalDist.cdf(&self, double x) @dynamic => (1 + math::erf((x - self.mu) / (self.sigma * math::SQRT2))) / 2;

fn double NormalDist.quantile(&self, double p) @dynamic
{
	return self.mu + self.sigma * find_quantile(&&normal(), -double.inf, p);
}

fn double NormalDist.random(&self, Random rand) @dynamic => self.mu + self.sigma * draw_normal(rand);

struct ExponentialDist (ContinuousDistribution)
{
	double lambda;
}

<* @require lambda > 0 : "The rate must be positive" *>
fn ExponentialDist exponential(double lambda = 1.0) => { lambda };

fn double ExponentialDist.mean(&self) @dynamic => 1 / self.lambda;
fn double ExponentialDist.variance(&self) @dynamic => 1 / (self.lambda * self.lambda);
fn double ExponentialDist.pdf(&self, double x) @dynamic => x < 0 ? 0 : self.lambda * math::exp(-self.lambda * x);
fn double ExponentialDist.cdf(&self, double x) @dynamic => x < 0 ? 0 : 1 - math::exp(-self.lambda * x);
fn double ExponentialDist.quantile(&self, double p) @dynamic => -math::ln(1 - p) / self.lambda;
fn double ExponentialDist.random(&self, Random rand) @dynamic => self.quantile(random::next_double(rand));

struct TDist (ContinuousDistribution)
{
	double df;
}

<* @require df > 0 : "The degrees of freedom must be positive" *>
fn TDist t_distribution(double df) => { df };

fn double TDist.mean(&self) @dynamic => self.df > 1 ? 0 : double.nan;

fn double TDist.variance(&self) @dynamic
{
	return self.df > 2 ? self.df / (self.df - 2) : self.df > 1 ? double.inf : double.nan;
}

fn double TDist.pdf(&self, double x) @dynamic
{
	return math::pow(1 + x * x / self.df, -(self.df + 1) / 2) / (math::sqrt(self.df) * beta_function(self.df / 2, 0.5));
}

fn double TDist.cdf(&self, double x) @dynamic
{
	double tail = incomplete_beta(self.df / (self.df + x * x), self.df / 2, 0.5) / 2;
	return x < 0 ? tail : 1 - tail;
}

fn double TDist.quantile(&self, double p) @dynamic => find_quantile(self, -double.inf, p);

fn double TDist.random(&self, Random rand) @dynamic
{
	return draw_normal(rand) / math::sqrt(draw_chi_squared(self.df, rand) / self.df);
}

struct FDist (ContinuousDistribution)
{
	double d1;
	double d2;
}

<* @require d1 > 0 && d2 > 0 : "The degrees of freedom must be positive" *>
fn FDist f_distribution(double d1, double d2) => { d1, d2 };

fn double FDist.mean(&self) @dynamic => self.d2 > 2 ? self.d2 / (self.d2 - 2) : double.nan;

fn double FDist.variance(&self) @dynamic
{
	if (self.d2 <= 4) return double.nan;
	return 2 * math::sqr(self.mean()) * (self.d1 + self.d2 - 2) / (self.d1 * (self.d2 - 4));
}

fn double FDist.pdf(&self, double x) @dynamic
{
	if (x <= 0) return 0;
	double share = self.d1 * x / (self.d1 * x + self.d2);
	double ln_weight = (self.d1 * math::ln(share) + self.d2 * math::ln(1 - share)) / 2;
	return math::exp(ln_weight - ln_beta(self.d1 / 2, self.d2 / 2)) / x;
}

fn double FDist.cdf(&self, double x) @dynamic
{
	return x <= 0 ? 0 : incomplete_beta(self.d1 * x / (self.d1 * x + self.d2), self.d1 / 2, self.d2 / 2);
}

fn double FDist.quantile(&self, double p) @dynamic => find_quantile(self, 0, p);

fn double FDist.random(&self, Random rand) @dynamic
{
	return (draw_chi_squared(self.d1, rand) / self.d1) / (draw_chi_squared(self.d2, rand) / self.d2);
}

struct ChiSquaredDist (ContinuousDistribution)
{
	double k;
}

<* @require k > 0 : "The degrees of freedom must be positive" *>
fn ChiSquaredDist chi_squared(double k) => { k };

fn double ChiSquaredDist.mean(&self) @dynamic => self.k;
fn double ChiSquaredDist.variance(&self) @dynamic => 2 * self.k;

fn double ChiSquaredDist.pdf(&self, double x) @dynamic
{
	return x < 0 ? 0 : math::exp(times_ln(self.k / 2 - 1, x / 2) - x / 2 - math::lgamma(self.k / 2)) / 2;
}

fn double ChiSquaredDist.cdf(&self, double x) @dynamic => lower_incomplete_gamma(self.k / 2, x / 2);
fn double ChiSquaredDist.quantile(&self, double p) @dynamic => find_quantile(self, 0, p);
fn double ChiSquaredDist.random(&self, Random rand) @dynamic => draw_chi_squared(self.k, rand);

struct BinomialDist (DiscreteDistribution)
{
	int n;
	double p;
}

<* @require n >= 0 && p >= 0 && p <= 1 : "The trials or the probability are out of range" *>
fn BinomialDist binomial(int n, double p) => { n, p };

fn double BinomialDist.mean(&self) @dynamic => self.n * self.p;
fn double BinomialDist.variance(&self) @dynamic => self.n * self.p * (1 - self.p);

fn double BinomialDist.pmf(&self, int k) @dynamic
{
	if (k < 0 || k > self.n) return 0;
	double ln_weight = times_ln(k, self.p) + times_ln((double)self.n - k, 1 - self.p);
	return math::exp(ln_weight - ln_beta(k + 1.0, (double)self.n - k + 1)) / (self.n + 1.0);
}

fn double BinomialDist.cdf(&self, int k) @dynamic
{
	return k < 0 ? 0 : k >= self.n ? 1 : incomplete_beta(1 - self.p, (double)self.n - k, k + 1.0);
}

fn int BinomialDist.quantile(&self, double p) @dynamic => find_count(self, self.n, p);
fn int BinomialDist.random(&self, Random rand) @dynamic => self.quantile(draw_probability(rand));

struct PoissonDist (DiscreteDistribution)
{
	double lambda;
}

<* @require lambda > 0 : "The rate must be positive" *>
fn PoissonDist poisson(double lambda) => { lambda };

fn double PoissonDist.mean(&self) @dynamic => self.lambda;
fn double PoissonDist.variance(&self) @dynamic => self.lambda;

fn double PoissonDist.pmf(&self, int k) @dynamic
{
	return k < 0 ? 0 : math::exp(k * math::ln(self.lambda) - self.lambda - math::lgamma(k + 1.0));
}

fn double PoissonDist.cdf(&self, int k) @dynamic => k < 0 ? 0 : 1 - lower_incomplete_gamma(k + 1.0, self.lambda);
fn int PoissonDist.quantile(&self, double p) @dynamic => find_count(self, int.max, p);
fn int PoissonDist.random(&self, Random rand) @dynamic => self.quantile(draw_probability(rand));
